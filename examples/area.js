// Try: nanojs examples/area.js --trace=deopt,tiers
function area(r) {
  return r.w * r.h;
}
for (let i = 0; i < 1000; i++) area({ w: i, h: 2 });

print(area({ h: 3, w: 4 }));
print(area({ w: "5", h: 6 }));
print(area({ w: 100000, h: 100000 }));
