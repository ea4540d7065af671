// nanojs --function=execute
function execute(opcode, x) {
  switch (opcode) {
    case 1: return x + 1;
    case 2: return x - 1;
    case 4: case 5: case 6: return x * opcode;
    case "halt": return 0;
    case 3: x = -x;
    case 8: case 9: return x;
    default: return -1;
  }
}
print(execute(1, 10), execute(5, 10), execute(3, 10), execute(7, 10), execute("halt", 10));
