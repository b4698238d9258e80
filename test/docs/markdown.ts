/** The fragment by which GitHub and most viewers link to a heading. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

export const withoutCodeBlocks = (markdown: string): string => markdown.replace(/^```.*?^```$/gms, "");
