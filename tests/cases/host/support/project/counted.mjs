export const url = import.meta.url.split("/").at(-1), own = {};
