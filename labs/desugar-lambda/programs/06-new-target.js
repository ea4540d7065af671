function Made() { const how = () => new.target === Made; console.log(how()); }
new Made();
Made();
