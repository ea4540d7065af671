function seconds(days) { const hour = 60 * 60, day = 24 * hour; return days * day; }
console.log(seconds(2));
