# usage: awk -v calls=N -f log_traffic.awk
# The records of a coast station that hears 6,000 calls a day from 1 January 2016, among 50,000 ships and 200
# coast stations. One call in 400 starts a distress of seven calls. The ECC symbols are made up.

function pick(count) {
  seed = seed * 16807 % 2147483647
  return seed % count
}

function ship(number) { return sprintf("%d%05d0", mids[number % 8 + 1], number) }

function pairs(mmsi) {
  return substr(mmsi, 1, 2) + 0 "," substr(mmsi, 3, 2) + 0 "," substr(mmsi, 5, 2) + 0 "," substr(mmsi, 7, 2) + 0 ",0"
}

function next_day() {
  if (++day <= (month == 2 ? 28 + (year % 4 == 0) : 30 + (month + (month > 7)) % 2)) return
  day = 1
  if (++month > 12) { month = 1; year++ }
}

function record(fields, symbols,    ms) {
  if (made >= calls) exit
  if (made > 0 && made % 6000 == 0) next_day()
  ms = made++ % 6000 * 14400 + pick(5000)
  printf "{\"type\":\"dsc\",\"status\":\"ok\",%s,\"symbols\":[%s,%d],\"risk\":%de-12,", fields, symbols, pick(128), pick(99) + 1
  printf "\"heard\":{\"offset_s\":%.3f,\"time\":\"%d-%02d-%02dT%02d:%02d:%06.3fZ\",\"band\":\"hf\",\"audio_hz\":%.1f,", \
    ms / 1000, year, month, day, ms / 3600000, ms / 60000 % 60, ms % 60000 / 1000, 1690 + pick(200) / 10
  printf "\"rf_khz\":%s,\"ebn0_db\":%.1f,\"station\":\"north\"}}\n", khz, 5 + pick(250) / 10
}

function test_call(kind, from, to, eos, eos_symbol) {
  record("\"kind\":\"" kind "\",\"format\":\"individual\",\"category\":\"safety\",\"from\":\"" from "\",\"to\":\"" to \
         "\",\"telecommand1\":\"test\",\"telecommand2\":\"none\",\"eos\":\"" eos "\"",
         "120,120," pairs(to) ",108," pairs(from) ",118,126,126,126,126,126,126,126," eos_symbol)
}

function answer(kind, from, casualty, command, symbol) {
  record("\"kind\":\"" kind "\",\"format\":\"all-ships\",\"category\":\"distress\",\"from\":\"" from \
         "\",\"casualty\":\"" casualty "\",\"telecommand1\":\"" command "\"," details,
         "116,116,112," pairs(from) "," symbol "," pairs(casualty) "," info)
}

function distress(casualty, coast,    lat, lon, repeat, fate) {
  lat = 35 + pick(25)
  lon = 10 + pick(30)
  details = "\"nature\":\"fire\",\"position\":{\"lat\":" lat ".5,\"lon\":-" lon ".5},\"position_time\":\"12:34\"," \
            "\"comms\":\"ssb\",\"eos\":\"none\""
  info = "100," 10 + int(lat / 10) "," lat % 10 * 10 + 3 ",0," lon ",30,12,34,109,127"
  for (repeat = 0; repeat < 5; repeat++) {
    record("\"kind\":\"distress\",\"format\":\"distress\",\"category\":\"distress\",\"from\":\"" casualty "\"," details,
           "112,112," pairs(casualty) "," info)
  }
  answer("distress-ack", coast, casualty, "distress-ack", 110)
  fate = pick(3)
  if (fate == 0) answer("distress-cancel", casualty, casualty, "distress-ack", 110)
  if (fate == 1) answer("distress-verdict", coast, casualty, "false-uncancelled", 107)
  if (fate == 2) answer("distress-relay", coast, casualty, "distress-relay", 112)
}

BEGIN {
  split("211 219 235 244 257 352 538 636", mids)
  split("2187.5 4207.5 6312.0 8414.5 12577.0 16804.5", frequencies)
  seed = 493
  year = 2016
  month = day = 1
  for (;;) {
    khz = frequencies[pick(6) + 1]
    vessel = ship(pick(50000))
    coast = sprintf("00232%03d0", pick(200) + 1)
    if (pick(400) == 0) distress(vessel, coast)
    else if (pick(2)) test_call("test", vessel, coast, "request", 117)
    else test_call("test-ack", coast, vessel, "ack", 122)
  }
}
