// nanojs --function=peek
class Safe {
  #code = 7;
  #open() { return this.#code; }
  static peek(safe) { return #code in safe && safe.#open(); }
}
print(Safe.peek(new Safe()), Safe.peek({}));
