// Gravity between five bodies: float fields of objects, read and written in a loop.
function makeBodies() {
  const bodies = [{ x: 0, y: 0, z: 0, vx: 0, vy: 0, vz: 0, mass: 40 }];
  for (let index = 1; index < 5; index++) {
    const radius = 4.5 * index, speed = Math.sqrt(40 / radius);
    bodies.push({ x: radius, y: 0, z: 0.1 * index, vx: 0, vy: speed, vz: 0.01, mass: 0.01 / index });
  }
  return bodies;
}

function advance(bodies, dt) {
  for (let i = 0; i < bodies.length; i++) {
    const a = bodies[i];
    for (let j = i + 1; j < bodies.length; j++) {
      const b = bodies[j];
      const dx = a.x - b.x, dy = a.y - b.y, dz = a.z - b.z;
      const squared = dx * dx + dy * dy + dz * dz;
      const pull = dt / (squared * Math.sqrt(squared));
      a.vx -= dx * b.mass * pull;
      a.vy -= dy * b.mass * pull;
      a.vz -= dz * b.mass * pull;
      b.vx += dx * a.mass * pull;
      b.vy += dy * a.mass * pull;
      b.vz += dz * a.mass * pull;
    }
  }
  for (const body of bodies) {
    body.x += dt * body.vx;
    body.y += dt * body.vy;
    body.z += dt * body.vz;
  }
}

const bodies = makeBodies();
for (let step = 0; step < 1500000; step++) advance(bodies, 0.01);
console.log(bodies.map((body) => body.x.toFixed(9)).join(" "));
