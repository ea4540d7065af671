// The calendar's edges, and the formats that are read and written. Nothing here depends on the local zone.
const iso = (time) => (Number.isNaN(time) ? "NaN" : new Date(time).toISOString());
const fields = (date) => [date.getFullYear(), date.getMonth(), date.getDate(), date.getHours(), date.getMinutes()].join();

console.log([8.64e15, -8.64e15, -1, Date.UTC(2000, 1, 29), Date.UTC(1900, 1, 29), Date.UTC(99, -13, 0), Date.UTC(-1, 0)].map(iso).join("\n"));
console.log(new Date(8.64e15 + 1).getTime(), Date.UTC(), new Date(-1e14).toUTCString(), String(new Date(NaN)), JSON.stringify(new Date(NaN)));

const date = new Date(Date.UTC(2024, 0, 31));
console.log([date.setUTCMonth(1), date.setUTCHours(25, -1), date.setUTCDate(), date.setUTCHours(0), date.setUTCFullYear(2001)].map(iso).join());

[
  "2024", "2024-03", "2024-03-05T14:30Z", "2024-03-05T14:30:15.1234+05:30", "2024-03-05T24:00:00Z", "2024-03-05T24:01Z", "2024-13-01",
  "-000000-01-01T00:00Z", "+275760-09-13T00:00:00.000Z", "2024-03-05 14:30:15 -0800", "Tue, 05 Mar 2024 14:30:00 GMT", "5 March 2024 2:30 PM EST",
  "Tue Mar 05 2024 14:30:00 GMT+0100 (Central European Standard Time)", "nonsense", "", "5 March 2024 later",
].forEach((text) => console.log(text, "=>", iso(Date.parse(text))));
["2024-03-05T14:30", "2024-3-5", "2024/03/05 9:05", "3/5/24", "3/5/2024, 12:30:00 AM", "March 5, 2024", "Mar 2024", "05-Mar-99"]
  .forEach((text) => console.log(text, "=>", fields(new Date(text))));

const local = new Date(2024, 2, 5, 14, 7, 9);
console.log(local.toDateString(), Date.parse(local.toString()) === local.getTime());
console.log(local.toLocaleString(), "|", local.toLocaleDateString(), "|", local.toLocaleTimeString());
[
  { weekday: "long", year: "numeric", month: "long", day: "numeric" }, { month: "short", year: "numeric" }, { weekday: "short" },
  { year: "2-digit", month: "2-digit", day: "2-digit" }, { hour: "2-digit", minute: "2-digit" }, { hour12: false },
].forEach((options) => console.log(local.toLocaleString("en-US", options)));
console.log(new Date(0).toLocaleString("en-US", { timeZone: "UTC" }));
