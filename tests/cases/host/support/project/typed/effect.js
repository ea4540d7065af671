console.log("typed", this, typeof module);
