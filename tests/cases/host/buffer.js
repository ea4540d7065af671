// `Buffer`, the text codecs, `atob` and `btoa`.
const attempt = run => { try { return run(); } catch (error) { return `${error.name} ${error.code}: ${error.message}`; } };
const text = "héllo €😀";
for (const encoding of ["utf8", "UTF-16LE", "latin1", "ascii", "hex", "base64", "base64url"]) {
  const written = Buffer.from(text).toString(encoding);
  console.log(encoding, JSON.stringify(written), Buffer.from(written, encoding).length, Buffer.byteLength(written, encoding));
}
console.log(Buffer.from("aGk*=x", "base64"), Buffer.from("12zz", "hex"), Buffer.from("\ud800"), Buffer.from([0xe2, 0x82, 65]).toString());
console.log(Buffer.from([1, 256, -1]), Buffer.from(new Uint16Array([258])), Buffer.from(JSON.parse(JSON.stringify(Buffer.from("a")))), Buffer.alloc(0), Buffer.alloc(52, "ab"));
console.log(Buffer.concat([Buffer.from("ab"), new Uint8Array([99])]), Buffer.concat([Buffer.from("abc")], 2), Buffer.concat([Buffer.from("a")], 3), { nested: [Buffer.of(1)] });

const whole = Buffer.from("one two two"), part = whole.slice(4, 7);
part[0] = 84;
console.log(`${whole}`, part instanceof Buffer, part instanceof Uint8Array, Buffer.isBuffer(whole.map(x => x)), whole.toString("utf8", 4, 7), whole.constructor === Buffer);
console.log(whole.indexOf("wo"), whole.lastIndexOf("wo"), whole.indexOf(32, 4), whole.indexOf("wo", -3), whole.includes("x"), whole.indexOf(""));
console.log(part.equals(Buffer.from("Two")), Buffer.compare(part, whole), [whole, part].sort(Buffer.compare).map(String), part.copy(whole, 9), `${whole}`);
const small = Buffer.alloc(4);
console.log(small.write("a€€"), small.write("ff", 1, "hex"), small, small.writeUInt16BE(258, 2), small.readUInt32LE(), small.readInt8(1), small.fill("xy", 1));
console.log(attempt(() => Buffer.from(1)), attempt(() => Buffer.from("a", "ebcdic")), attempt(() => small.writeUInt8(256)), attempt(() => small.readUInt16LE(3)), attempt(() => Buffer.concat(["a"])));

const decoder = new TextDecoder(), bytes = new TextEncoder().encode("\ufeffa€");
console.log(bytes, decoder.decode(bytes), decoder.decode(bytes.subarray(0, 5), { stream: true }) + "|" + decoder.decode(bytes.subarray(5)), decoder.decode(bytes.subarray(3, 5)));
console.log(new TextDecoder("utf-16le").decode(Buffer.from("hi", "utf16le")), new TextDecoder("latin1").encoding, new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.buffer).length);
console.log(new TextEncoder().encodeInto("a€", new Uint8Array(3)), attempt(() => new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.of(255))), attempt(() => new TextDecoder("x")));
const pieces = new (require("string_decoder").StringDecoder)();
console.log([...Buffer.from("€😀")].map(byte => pieces.write(Buffer.of(byte))), pieces.end(Buffer.of(0xe2)));
console.log(btoa("hé"), atob(" aO k= "), attempt(() => btoa("€")), attempt(() => atob("a")), attempt(() => atob("*")));
