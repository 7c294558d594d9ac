import { expect, it } from "vitest";
import { printable } from "../../../host/text/printable.js";

it("spells out escape codes and leaves letters alone", () => {
  expect(printable("Zoë\u001b[2J\u009b\u202e")).toBe("Zoë\\u001b[2J\\u009b\\u202e");
});
