// Imported first. Zod otherwise tries `new Function` as its schemas are made, which breaks the page's
// Content Security Policy.
import { z } from "zod";

z.config({ jitless: true });
