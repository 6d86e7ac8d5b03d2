CREATE TYPE mood AS ENUM ('sad', 'glad', 'it''s');
CREATE TABLE customer (
  customer_id integer PRIMARY KEY, name varchar(20) NOT NULL, token uuid, mood mood, code char(4),
  referred_by integer REFERENCES customer);
CREATE INDEX by_token ON customer (token);
CREATE INDEX by_mood ON customer (mood);
CREATE INDEX by_code ON customer (code);
CREATE TABLE shelf (hall varchar(9), place integer, PRIMARY KEY (hall, place));
CREATE TABLE purchase (
  purchase_id integer PRIMARY KEY, customer_id integer REFERENCES customer, total integer, hall varchar(9), place integer,
  FOREIGN KEY (hall, place) REFERENCES shelf);
CREATE INDEX by_customer ON purchase (customer_id);
INSERT INTO customer VALUES
  (1, 'Ada', '00000000-0000-0000-0000-00000000000a', 'glad', 'ab', NULL),
  (2, 'Bo', '00000000-0000-0000-0000-00000000000b', 'sad', 'abcd', 1),
  (3, 'Cy', NULL, NULL, NULL, 1);
INSERT INTO shelf VALUES ('a\b', 1);
INSERT INTO purchase VALUES (10, 1, 5, 'a\b', 1), (11, 1, 7, 'a\b', NULL), (12, 2, 9, NULL, 1), (13, NULL, 1, NULL, NULL);
