"use strict";

class Parcel {
  constructor(sentAt, weight) {
    this.sentAt = sentAt;
    this.weight = weight;
    this.hops = 0;
  }
}

class Station {
  constructor(simulation, exits = []) {
    this.simulation = simulation;
    this.exits = exits;
    this.waiting = [];
  }

  get load() {
    return this.waiting.length;
  }

  duration() {
    return 1 + this.simulation.random(4);
  }

  accept(parcel) {
    parcel.hops++;
    if (this.waiting.push(parcel) === 1) this.start();
  }

  start() {
    this.simulation.after(this.duration(this.waiting[0]), () => {
      const parcel = this.waiting.shift();
      if (this.load > 0) this.start();
      this.release(parcel);
    });
  }

  release(parcel) {
    this.exits.reduce((best, exit) => (exit.load < best.load ? exit : best)).accept(parcel);
  }
}

class Source extends Station {
  start() {
    const { simulation } = this;
    simulation.after(6 + simulation.random(12), () => {
      this.release(new Parcel(simulation.now, 1 + simulation.random(20)));
      this.start();
    });
  }
}

class Scale extends Station {
  duration(parcel) {
    return super.duration(parcel) + (parcel.weight >> 2);
  }
}

class Inspector extends Station {
  release(parcel) {
    if (this.simulation.random(10) > 0) return super.release(parcel);
    this.simulation.emit("recheck", parcel);
    return this.accept(parcel);
  }
}

class Depot extends Station {
  accept(parcel) {
    this.simulation.emit("delivery", parcel, this.simulation.now - parcel.sentAt);
  }
}

module.exports = { Source, Scale, Inspector, Depot };
