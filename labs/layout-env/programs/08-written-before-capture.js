function label(name) { name = name.toUpperCase(); return () => name; }
console.log(label("ada")());
