console.log("slow starts");
export const value = await Promise.resolve(1);
console.log("slow ends");
