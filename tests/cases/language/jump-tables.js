// A switch with many int cases takes the same arm as its tests would, one after another.
const subjects = [-3, -2, -1, -0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 1.5 + 1.5, 2.5, -0.5, NaN, Infinity, 2 ** 32, 2 ** 32 + 1,
  "1", "a", 1n, true, false, null, undefined, [1], { valueOf() { throw 1; } }, 100, 2147483647, -2147483648];
const show = (pick, all = subjects) => console.log(all.map(it => pick(it)).join(" "));

function mixed(k) {
  let log = "";
  switch (k) {
    case 7: log += "a";
    case -2: log += "b"; break;
    case "a": return "text";
    case 3: case 1: log += "c"; break;
    default: log += "d";
    case -0: log += "e"; break;
    case 2.5: return "half";
    case 3: return "again";
    case 0: return "zero again";
    case 100: return "far";
    case 9: case 4: case null: log += "f";
    case -1: log += "g";
  }
  return log;
}
show(mixed);

// Each way to hold a subject, at the two ends of the ints.
function ends(k) {
  switch (k) {
    case 2147483647: return "A"; case 2147483646: return "B"; case 2147483645: return "C"; case 2147483644: return "D";
    case 2147483643: return "E"; case 2147483642: return "F"; case 2147483641: return "G"; case 2147483640: return "H";
    case -2147483648: return "a"; case -2147483647: return "b"; case -2147483646: return "c"; case -2147483645: return "d";
    case -2147483644: return "e"; case -2147483643: return "f"; case -2147483642: return "g"; case -2147483641: return "h";
  }
  return "-";
}
const edges = [2147483639, 2147483640, 2147483647, 2147483648, 2147483646.5, 1e300, -2147483649, -2147483648, -2147483641, -2147483640, 0, NaN];
show(ends, edges);
show(k => ends(k | 0), edges);
show(k => ends(k * 0.5 * 2), edges);
show(k => ends(k > 0), edges);
console.log(ends(-2147483647), ends(5));

// The subject is read once, and a case that is no constant runs in its turn.
let captured = 0;
function between() {
  switch (captured) {
    case 1: case 2: case 3: case 4: case 5: case 6: case 7: case 8: return "early";
    case (captured = 1, 12): return "computed";
    case 8: case 9: case 10: case 11: case 12: case 13: case 14: case 15: case 16: return "late";
  }
}
show(k => (captured = k, between() + ":" + captured), [8, 9, 12, 16, 17]);

const chain = k => k === 1 ? "a" : k === 2 ? "b" : k === 3 ? "c" : k === 4 ? "d" : k === 5 ? "e" : k === 6 ? "f" : k === 7 ? "g" : k === 8 ? "h" : "-";
show(chain);

function* steps(codes) {
  for (const code of codes) {
    try {
      switch (code) {
        case 0: yield "zero"; case 1: yield "one"; continue;
        case 2: throw "two"; case 3: case 4: case 5: break;
        case 6: yield* [6, 6]; break; case 7: return;
      }
      yield "after";
    } catch (error) { yield error; }
  }
}
console.log(...steps([0, 2, 4, 6, "1", 8, 7, 1]));
