// Parcels pass through a network of queues, in a simulation driven by a heap of events.
"use strict";

const { Simulation } = require("./engine");
const { Source, Scale, Inspector, Depot } = require("./stations");

const simulation = new Simulation(2024);
const row = (count, Kind, exits) => Array.from({ length: count }, () => new Kind(simulation, exits));
const sources = row(6, Source, row(5, Scale, row(3, Inspector, row(1, Depot))));

const totals = { delivered: 0, delay: 0, hops: 0, rechecks: 0 };
simulation.on("recheck", () => totals.rechecks++).on("delivery", (parcel, delay) => {
  totals.delivered++;
  totals.delay += delay;
  totals.hops += parcel.hops;
});
sources.forEach((source) => source.start());
simulation.runUntil(800000);
console.log(Object.values(totals).join(" "));
