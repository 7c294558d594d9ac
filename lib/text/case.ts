/** For the middle of a sentence: "Whole-body SAR" becomes "whole-body SAR". */
export function uncapitalised(title: string): string {
  return title.charAt(0).toLowerCase() + title.slice(1);
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}
