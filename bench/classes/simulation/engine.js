"use strict";

const Heap = require("./heap");

class Emitter {
  constructor() {
    this.listeners = new Map();
  }

  on(name, listener) {
    if (!this.listeners.has(name)) this.listeners.set(name, []);
    this.listeners.get(name).push(listener);
    return this;
  }

  emit(name, ...details) {
    for (const listener of this.listeners.get(name) || []) listener(...details);
  }
}

class Appointment {
  constructor(time, order, action) {
    this.time = time;
    this.order = order;
    this.action = action;
  }

  static isBefore(a, b) {
    return a.time < b.time || (a.time === b.time && a.order < b.order);
  }
}

class Simulation extends Emitter {
  constructor(seed) {
    super();
    this.seed = seed;
    this.now = 0;
    this.scheduled = 0;
    this.agenda = new Heap(Appointment.isBefore);
  }

  random(limit) {
    this.seed = (Math.imul(this.seed, 1103515245) + 12345) & 0x3fffffff;
    return (this.seed >> 8) % limit;
  }

  after(delay, action) {
    this.agenda.push(new Appointment(this.now + delay, this.scheduled++, action));
  }

  runUntil(end) {
    while (this.agenda.size > 0 && this.now < end) {
      const { time, action } = this.agenda.pop();
      this.now = time;
      action();
    }
  }
}

module.exports = { Simulation };
