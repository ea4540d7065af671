function first(list) { return list[0]; }
function safe(list) { try { return list[0]; } catch { return "inner"; } }
function attempt(list) { try { return safe(list) + first(list); } catch (error) { return error.name; } }
console.log(attempt([1]), attempt(null));
