// Small invented files in each instrument's layout.
import { lines } from "./play.js";

const tabs = (...cells) => cells.join("\t");

export const NATIVE = lines(
  "time_s,E 88-108MHz (V/m),H 88-108MHz (mA/m),S 3.5GHz (W/m2)",
  "0,12.5,30,1250.5",
  "1.5,13.125,40,0",
  "4,0,0,2000",
);

export const DATED = lines("Date;Time;E 900MHz (V/m)", "12/03/2026;23:59:58;1,5", "13/03/2026;00:00:01;2,250");

export const expom4 = (...rows) =>
  lines(
    "Device ID:\t7",
    "Sample interval:\t5",
    "",
    tabs("Band Names", "", "FM Radio", "WLAN", "FM Radio", "WLAN", "FM Radio"),
    tabs(
      "Date&Time\tSEQ\t97.75 MHz (RMS)\t2450 MHz (RMS)\t97.75 MHz (PEAK)\t2450 MHz (PEAK)",
      "97.75 MHz (6MIN AVG)\tTotal (RMS)\tGPS Lat",
    ),
    tabs("Band Width", "", "35 MHz", "100 MHz", "35 MHz", "100 MHz", "35 MHz", ""),
    ...rows.map(([stamp, ...values], index) => tabs(stamp, index + 1, ...values, "\0", "9.9999", "0000.0000X")),
    "====================",
    "ExpoM-RF4 - Measurement Data Log\t4.0",
  );

export const EXPOM4 = expom4(
  ["03/04/2026 10:00:00", "0.3000", "0.4000", "0.5000", "2.0000"],
  ["03/04/2026 10:00:05", "0.1000", "6.0000", "0.2000", "60.0000"],
);

const EXPOM16_NAMES = [
  "FM Radio\tTV",
  "Mobile 800 MHz Downlink\tMobile 800 MHz Uplink\tMobile 900 MHz Uplink\tMobile 900 MHz Downlink",
  "Mobile 1.8 GHz Uplink\tMobile 1.8 GHz Downlink\tDECT\tMobile 2.1 GHz Uplink\tMobile 2.1 GHz Downlink",
  "ISM 2.4 GHz\tMobile 2.6 GHz Uplink\tMobile 2.6 GHz Downlink\tMobile 3.5 GHz\tWiFi 5 GHz",
];
export const SIXTEEN = Array.from({ length: 16 }, (_, index) => (index + 1) / 16);

export const expom16 = (...overloads) =>
  lines(
    "DeviceID 7",
    `"${tabs("Date and Time\tSequence number", ...EXPOM16_NAMES, "Total\tOverload\tUSB cable")}"`,
    ...overloads.map((cell, row) => `"${tabs(`06/30/2026 09:00:0${row}`, `  ${row}`, ...SIXTEEN, 9, cell, "no")}"`),
  );

export const monitem = (...rows) =>
  lines(
    "Wavecontrol MonitEM data",
    "Date: 05/06/2026 12:00:00",
    "Frecuencies: 300kHz-18GHz",
    "Units: V/m",
    "Date:,Time,Value,GPGGA,gps_time",
    ...rows.map((row) => `2026/05/06,${row},$GPGGA,,,,,,0,,,,,,,,*66`),
  );

export const nardaSample = (value, time) => `MES=${value}; ; ; ; V/m; 3.60V; ;1.00;2.00 -->05/06/26 ${time}*;`;
export const narda = (...records) =>
  ["#BM MES=99.00; ; V/m*", "#BM PRB=EP-1B-08:01.01.26; V/m:100.00:200.00:0.18:S*", ...records, ""].join("\r\r\n");

export const EXEM = "timestamp;value\r\n2026-01-01 01:00:00;2.5\r\n2026-01-01 03:00:00;3\r\n";

export const RTL_POWER = lines(
  "2026-05-06, 12:00:00, 100000000, 102000000, 1000000.00, 64, -7.00, -27.00, -27.00",
  "2026-05-06, 12:00:00, 102000000, 104000000, 1000000.00, 64, -47.00, 13.00, 13.00",
  "2026-05-06, 12:00:10, 100000000, 102000000, 1000000.00, 64, 13.00, -inf, -inf",
  "2026-05-06, 12:00:10, 102000000, 104000000, 1000000.00, 64, -7.00, -7.00, -7.00",
);

/** Each row is [second, E_INST, E_AVG, E_MAX_AVG]. H is zero. */
export const wavemon = (...rows) =>
  lines(
    "*LOG_VERSION;4;",
    "*MODEL;WaveMon 300 kHz - 8 GHz ICNIRP 1998;",
    "*LIMIT;ICNIRP_1998_GENERALPUBLIC;ICNIRP_1998_GENERALPUBLIC;",
    "*RMS_AVG;E;360;s;H;360;s;",
    "*DATE;E_INST;E_AVG;E_MAX_AVG;E_UNITS;E_ALARM;H_INST;H_AVG;H_MAX_AVG;H_UNITS;H_ALARM;HEIGHT;",
    ...rows.map(
      ([s, ...e]) => `2026-05-06 ${new Date(s * 1000).toISOString().slice(11, 19)};${e.join(";")};%;0;0;0;0;%;0;1.5;`,
    ),
  );

export const RADMAN = lines(
  "# Device Info: {'product_name': 'RadMan 2XT'}",
  "# Probe Info: {'e_field_lower_frequency_hz': 3000000.0, 'e_field_upper_frequency_hz': 60000000000.0, " +
    "'h_field_lower_frequency_hz': 3000000.0, 'h_field_upper_frequency_hz': 1000000000.0, " +
    "'shaped': 'YES', 'standard_name': 'FCC 96-326 / Occupational'}",
  "timestamp,e_field_percent,h_field_percent,battery",
  "2026-05-06T10:00:00.250000Z,60.00,150.00,90.0",
  "2026-05-06T10:10:00.250000Z,60.00,150.00,90.0",
);

export const RF_EXPLORER = lines(
  "RF Explorer CSV data file: RFExplorer PC Client - Format v005",
  "Start Frequency: 433.5MHZ",
  "Total data entries: 2",
  "Sweep,Date,Time,Milliseconds,0433.500,0434.000",
  "0,5/6/2026,10:00:00,.750,-90,-7.5",
  "1,5/6/2026,10:00:01,.250,13,-90.5",
);

export const TINYSA = lines("100000000.00,-7.00,-27.00", "101000000.00,13.00,-47.50", "102000000.00,-90.25,-90.00");

export const PROBE_FLAGS = { band: { lowHz: 1e5, highHz: 6e9 }, unit: "V/m" };

/** A file of each format, with the options that it needs. */
export const EVERY_FORMAT = [
  { format: "native trace", text: NATIVE },
  { format: "native trace", text: DATED },
  { format: "ExpoM-RF 4", text: EXPOM4 },
  { format: "ExpoM-RF", text: expom16(" ", "Yes") },
  { format: "Wavecontrol MonitEM", text: monitem("10:00:00,1.5", "10:00:00,2.5", "10:00:02,3.5") },
  { format: "Narda AMB-8059", text: narda(nardaSample("1.50", "10:00:00"), nardaSample("2.50", "10:00:01")) },
  { format: "EXEM probe", text: EXEM, options: PROBE_FLAGS },
  { format: "spectrum sweep", text: RTL_POWER, options: { antennaFactor: 20 } },
  { format: "Wavecontrol WaveMon", text: wavemon([0, 20.5, 1, 1], [60, 5, 30.25, 31], [120, 0, 31, 31]) },
  { format: "Narda RadMan 2XT", text: RADMAN },
  { format: "RF Explorer sweeps", text: RF_EXPLORER, options: { antennaFactor: 20 } },
  { format: "tinySA sweeps", text: TINYSA, options: { antennaFactor: 20, intervalS: 2 } },
];
