// Imported first. Zod otherwise tries `new Function` as its schemas are made, which the page's policy reports.
import { z } from "zod";

z.config({ jitless: true });
