export { voiceXmlInsert } from "./insert.ts";
export { subdialogInvoke } from "./invoke.ts";
export { cvpSubdialogReturn, subdialogReturn } from "./return.ts";
export { cvpSubdialogStart, subdialogStart } from "./start.ts";
