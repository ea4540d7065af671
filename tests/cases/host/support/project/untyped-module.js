export const written = "as a module";
