// A calendar: parsing, arithmetic and formatting of dates, in three languages.
const moment = require("moment");
require("moment/locale/fr");
require("moment/locale/ja");
moment.locale("en");

const start = moment.utc("2024-01-31T09:30:00Z");
for (const language of ["en", "fr", "ja"]) {
  const date = start.clone().locale(language).add(1, "month");
  console.log(date.format("LLLL"), "|", date.from(start), "|", date.calendar(start.clone().add(27, "days")));
}
console.log(moment.parseZone("Tue, 01 Nov 2016 01:23:45 +0530").toISOString(true));
console.log(moment.utc("31/02/2023", "DD/MM/YYYY", true).isValid(), moment.duration("P1Y2M3DT4H").asHours());

const fridays = [];
let total = 0;
for (const day = start.clone(); day.year() < 2060; day.add(1, "day")) {
  const again = moment.utc(day.format("Do MMM YYYY, h:mm a"), "Do MMM YYYY, h:mm a");
  total += again.isoWeek() + again.diff(start, "months");
  if (again.date() === 13 && again.day() === 5) fridays.push(again.format("YYYY-MM"));
}
console.log(total, fridays);
