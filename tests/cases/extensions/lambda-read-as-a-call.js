// JavaScript reads this as two calls of something named lambda, so the error says what to write instead.
try { lambda(x) (x + 1); } catch (error) { console.log(error.message); }
