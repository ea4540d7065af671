console.log(new Date(NaN).toLocaleString('en-US', { timeZone: 'nowhere' }));
