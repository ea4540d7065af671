// `Intl`, and the options of the `toLocale` methods. Nothing here warns.
const numbers = [0, -0, 0.00123456, 0.5, 2.5, -1234.5, 999.9996, 999999, 1234567.891, 1e21, NaN, -Infinity, 123456789012345678901234567890n];
const numberStyles = [
  {}, { minimumIntegerDigits: 3, useGrouping: false }, { maximumSignificantDigits: 3 }, { minimumSignificantDigits: 4 }, { maximumFractionDigits: 0, roundingMode: "halfEven" }, { maximumFractionDigits: 1, roundingMode: "floor", signDisplay: "exceptZero" },
  { notation: "compact" }, { notation: "compact", compactDisplay: "long", maximumFractionDigits: 1 }, { notation: "scientific" }, { notation: "engineering", signDisplay: "always" }, { style: "percent", signDisplay: "never" },
  { style: "currency", currency: "usd", currencySign: "accounting", trailingZeroDisplay: "stripIfInteger" }, { style: "currency", currency: "JPY", currencyDisplay: "code", signDisplay: "negative" },
];
for (const options of numberStyles) console.log(numbers.map(new Intl.NumberFormat("en-US", options).format).join(" | "));
const date = new Date(Date.UTC(2024, 2, 5, 0, 7, 9, 45));
for (const [locale, currency] of [["de-DE", "EUR"], ["en-GB", "GBP"], ["es", "EUR"], ["fr-FR", "EUR"], ["it-IT", "EUR"], ["ja-JP", "JPY"], ["pt-BR", "BRL"], ["zh-CN", "CNY"]]) {
  console.log(locale, [{}, { style: "percent" }, { style: "currency", currency }].map(options => (-12345.678).toLocaleString(locale, options)), date.toLocaleString(locale, { timeZone: "UTC" }));
}
console.log(["en-IN", "de-CH", "sv", "ar-EG", "pl"].map(locale => [1234, -12345678.9].toLocaleString(locale)), date.toLocaleDateString("en-CA", { timeZone: "UTC" }), date.toLocaleString("sv-SE", { timeZone: "UTC" }));
console.log(new Intl.NumberFormat("en", { style: "currency", currency: "CHF" }).formatToParts(-1234.5), new Intl.NumberFormat().resolvedOptions());

const dateStyles = [
  ...["full", "long", "medium", "short"].map(style => ({ dateStyle: style, timeStyle: style })), { timeStyle: "short", hour12: false }, ...["h11", "h12", "h23", "h24"].map(hourCycle => ({ hour: "numeric", minute: "2-digit", hourCycle })),
  { weekday: "long", hour: "numeric" }, { month: "narrow", day: "2-digit" }, { minute: "2-digit", second: "2-digit", fractionalSecondDigits: 2 }, { timeZoneName: "short" },
  ...["America/New_York", "Asia/Taipei", "Asia/Kolkata", "Australia/Sydney"].flatMap(timeZone => ["short", "long", "longOffset"].map(timeZoneName => ({ timeZone, timeZoneName, hour: "numeric" }))),
];
for (const options of dateStyles) console.log(date.toLocaleString("en-US", { timeZone: "UTC", ...options }), "|", new Intl.DateTimeFormat("default", { timeZone: "UTC", ...options }).format(date));
console.log(Intl.DateTimeFormat("en", { timeZone: "UTC", timeStyle: "short" }).formatToParts(date).map(part => `${part.type} ${escape(part.value)}`));

const words = ["z", "Ä", "a", "A", "b10", "b9", "b-1"];
for (const [locale, options] of [[], ["sv"], ["de", { numeric: true, caseFirst: "upper" }], ["en", { sensitivity: "base", ignorePunctuation: true }]]) {
  console.log(words.toSorted(new Intl.Collator(locale, options).compare).join(), words.toSorted((a, b) => a.localeCompare(b, locale, options)).join());
}
const mistakes = [() => (1).toLocaleString("en_US"), () => (1).toLocaleString("en", { notation: "tiny" }), () => date.toLocaleString("en", { dateStyle: "full", hour: "numeric" }), () => date.toLocaleDateString("en", { timeStyle: "full" }), () => new Intl.DateTimeFormat().format(NaN)];
console.log(mistakes.map(run => { try { return run(); } catch (error) { return error.name; } }));
