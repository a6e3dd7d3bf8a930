-- A log of schema version 1, as sqlite3 dumps it. Every later release must open it, so it never changes.
PRAGMA application_id = 1146307404;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE records (
  id        INTEGER PRIMARY KEY, -- in order of arrival
  time      INTEGER,             -- milliseconds since 1970, UTC
  digest    INTEGER NOT NULL,    -- of the content, however it is spelt
  type      TEXT NOT NULL,
  status    TEXT,
  kind      TEXT,
  category  TEXT,
  sender    INTEGER,
  addressee INTEGER,
  casualty  INTEGER,
  json      TEXT NOT NULL        -- the record as it came
);
INSERT INTO records VALUES(1,1783859650000,8670651931120719508,'dsc','ok','distress','distress',235448000,NULL,235448000,'{"type":"dsc","status":"ok","kind":"distress","format":"distress","category":"distress","from":"235448000","nature":"fire","position":{"lat":50.45,"lon":-3.516667},"position_time":"12:34","comms":"ssb","eos":"none","symbols":[112,112,23,54,48,0,0,100,15,2,70,3,31,12,34,109,127,110],"risk":1e-09,"heard":{"time":"2026-07-12T12:34:10.000Z","band":"hf","rf_khz":8414.5,"station":"north"}}');
INSERT INTO records VALUES(2,1783859740000,-6054628829783309334,'dsc','ok','distress-ack','distress',2320001,NULL,235448000,'{"type":"dsc","status":"ok","kind":"distress-ack","format":"all-ships","category":"distress","from":"002320001","casualty":"235448000","telecommand1":"distress-ack","nature":"fire","position":{"lat":50.45,"lon":-3.516667},"position_time":"12:34","comms":"fm","eos":"none","heard":{"time":"2026-07-12T12:35:40.000Z","band":"vhf"}}');
INSERT INTO records VALUES(3,1783859880000,-4161099551460988357,'dsc','ok','distress-cancel','distress',235448000,NULL,235448000,'{"type":"dsc","status":"ok","kind":"distress-cancel","format":"all-ships","category":"distress","from":"235448000","casualty":"235448000","telecommand1":"distress-ack","nature":"fire","position":{"lat":50.45,"lon":-3.516667},"position_time":"12:34","comms":"fm","eos":"none","heard":{"time":"2026-07-12T12:38:00.000Z","band":"vhf"}}');
INSERT INTO records VALUES(4,1783929600000,-4038680412037526663,'dsc','ok','test','safety',244123000,2320001,NULL,'{"type":"dsc","status":"ok","kind":"test","format":"individual","category":"safety","from":"244123000","to":"002320001","telecommand1":"test","telecommand2":"none","eos":"request","heard":{"time":"2026-07-13T08:00:00.000Z","band":"vhf"}}');
INSERT INTO records VALUES(5,1784023200000,8732762161130401487,'dsc','ok','distress-relay','distress',211234560,2320001,244123000,'{"type":"dsc","status":"ok","kind":"distress-relay","format":"individual","category":"distress","from":"211234560","to":"002320001","casualty":"244123000","telecommand1":"distress-relay","nature":"sinking","position":null,"position_time":null,"comms":"fm","eos":"request","heard":{"time":"2026-07-14T10:00:00.000Z","band":"vhf"}}');
INSERT INTO records VALUES(6,1784041200000,4757332081951417651,'dsc','ok','distress-verdict','distress',2320001,2320002,244123000,'{"type":"dsc","status":"ok","kind":"distress-verdict","format":"individual","category":"distress","from":"002320001","to":"002320002","casualty":"244123000","telecommand1":"false-uncancelled","nature":"sinking","position":null,"position_time":null,"comms":"fm","eos":"request","heard":{"time":"2026-07-14T15:00:00.000Z","band":"vhf"}}');
INSERT INTO records VALUES(7,1783859760000,3770692288736290424,'dsc','damaged','distress',NULL,235448000,NULL,235448000,'{"type":"dsc","status":"damaged","kind":"distress","from":"235448000","heard":{"time":"2026-07-12T12:36:00Z"}}');
INSERT INTO records VALUES(8,1783861200000,-1337697373115887448,'beacon','ok',NULL,'distress',235448000,NULL,235448000,'{"type":"beacon","hex_id":"9D6C8D75075C70D","mmsi":"235448000","heard":{"time":"2026-07-12T13:00:00Z"}}');
INSERT INTO records VALUES(9,1784107920000,-4854190781022102018,'sicfas','ok',NULL,NULL,NULL,NULL,710878000,'{"type":"sicfas","time":"2026-07-15T09:32:00.000Z","casualty":"710878000","nature":"fire","verdict":"false-cancelled","heard":{"band":"hf","rf_khz":2187.5}}');
INSERT INTO records VALUES(10,1783879200000,8894338323096921493,'mark','ok',NULL,NULL,NULL,NULL,235448000,'{"type":"mark","casualty":"235448000","incident":"785457fe05","incident_time":"2026-07-12T12:34:10.000Z","time":"2026-07-12T18:00:00.000Z","verdict":"genuine","note":"Lifeboat launched"}');
CREATE TABLE distress (
  record        INTEGER PRIMARY KEY REFERENCES records,
  time          INTEGER,          -- for a mark, that of its incident
  role          INTEGER NOT NULL, -- 0 alert, 1 relay, 2 link, 3 ack, 4 cancel, 5 verdict, 6 mark, 7 damaged
  digest        INTEGER NOT NULL,
  casualty      INTEGER,
  sender        INTEGER,
  addressee     INTEGER,
  nature        INTEGER,          -- its symbol
  lat           REAL,
  lon           REAL,
  position_time INTEGER,          -- minutes since midnight
  band          TEXT,             -- its word, as in mf or 8mhz
  station       TEXT,
  verdict       INTEGER,          -- 0 false-uncancelled, 1 false-cancelled, 2 genuine
  incident      TEXT,             -- this and the rest are for marks
  entered       INTEGER,
  note          TEXT
);
INSERT INTO distress VALUES(1,1783859650000,0,8670651931120719508,235448000,235448000,NULL,100,50.450000000000002841,-3.5166669999999999873,754,'8mhz','north',NULL,NULL,NULL,NULL);
INSERT INTO distress VALUES(2,1783859740000,3,-6054628829783309334,235448000,2320001,NULL,100,50.450000000000002841,-3.5166669999999999873,754,'vhf',NULL,NULL,NULL,NULL,NULL);
INSERT INTO distress VALUES(3,1783859880000,4,-4161099551460988357,235448000,235448000,NULL,100,50.450000000000002841,-3.5166669999999999873,754,'vhf',NULL,1,NULL,NULL,NULL);
INSERT INTO distress VALUES(5,1784023200000,1,8732762161130401487,244123000,211234560,2320001,105,NULL,NULL,NULL,'vhf',NULL,NULL,NULL,NULL,NULL);
INSERT INTO distress VALUES(6,1784041200000,5,4757332081951417651,244123000,2320001,2320002,105,NULL,NULL,NULL,'vhf',NULL,0,NULL,NULL,NULL);
INSERT INTO distress VALUES(7,1783859760000,7,3770692288736290424,235448000,235448000,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO distress VALUES(9,1784107920000,2,-4854190781022102018,710878000,NULL,NULL,100,NULL,NULL,NULL,'mf',NULL,1,NULL,NULL,NULL);
INSERT INTO distress VALUES(10,1783859650000,6,8894338323096921493,235448000,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,2,'785457fe05',1783879200000,'Lifeboat launched');
CREATE TABLE peers (
  name      TEXT PRIMARY KEY,
  confirmed INTEGER NOT NULL -- the peer holds every record up to this id
);
INSERT INTO peers VALUES('region',10);
CREATE TABLE identity (log TEXT NOT NULL);
INSERT INTO identity VALUES('3a104cd60b7a85ff');
CREATE INDEX records_by_time ON records (time, digest);
CREATE INDEX records_by_sender ON records (id >> 16, sender) WHERE sender IS NOT NULL;
CREATE INDEX records_by_addressee ON records (id >> 16, addressee) WHERE addressee IS NOT NULL;
CREATE INDEX records_by_casualty ON records (casualty, type) WHERE casualty IS NOT NULL;
CREATE INDEX distress_in_order ON distress (time, role, digest);
COMMIT;
