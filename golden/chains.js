// nanojs --function=f
function f(user) {
  return user?.address.city;
}
print(f({ address: { city: "Oslo" } }), f(null));
