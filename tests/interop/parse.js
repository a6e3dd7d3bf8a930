// usage: node parse.js signalk|canboat < LINES
// Prints what an independent parser makes of each line, as JSON.
"use strict";

const parsers = {
  signalk() {
    const parser = new (require("@signalk/nmea0183-signalk"))({ validateChecksum: true });
    return (line) => parser.parse(line);
  },
  canboat() {
    const parser = new (require("@canboat/canboatjs").FromPgn)({ useCamel: true });
    parser.on("error", (_, error) => {
      throw error;
    });
    return (line) => parser.parseString(line);
  },
};

const parse = parsers[process.argv[2]]();
for (const line of require("fs").readFileSync(0, "utf8").split(/\r?\n/).filter(Boolean)) {
  console.log(JSON.stringify(parse(line) ?? null));
}
