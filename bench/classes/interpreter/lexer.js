"use strict";

class Token {
  constructor(kind, text) {
    this.kind = kind;
    this.text = text;
  }
}

const isDigit = (letter) => letter >= "0" && letter <= "9";
const isLetter = (letter) => letter >= "a" && letter <= "z";

class Lexer {
  constructor(source) {
    this.source = source;
    this.position = 0;
  }

  get current() {
    return this.source.charAt(this.position);
  }

  takeWhile(test) {
    const start = this.position;
    while (test(this.current)) this.position++;
    return this.source.slice(start, this.position);
  }

  next() {
    this.takeWhile((letter) => letter === " " || letter === "\n");
    if (this.current === "") return new Token("end", "");
    if (isDigit(this.current)) return new Token("number", this.takeWhile(isDigit));
    if (isLetter(this.current)) return new Token("word", this.takeWhile(isLetter));
    return new Token("sign", this.source.charAt(this.position++));
  }
}

module.exports = { Lexer };
