package dev.tufa.serving;

import dev.tufa.api.TransactionType;
import dev.tufa.client.Client;

/** A small database for the tests of query structure. */
final class Library {
    static final String NAME = "library";

    private Library() {}

    static void create(Client client) {
        client.createDatabase(NAME);
        client.execute(NAME, TransactionType.SCHEMA, """
            define
              attribute title, value string; attribute name, value string; attribute tag, value string;
              attribute pages, value integer;
              entity book, owns title @key, owns pages, owns tag @card(0..), plays loan:item;
              entity novel, sub book;
              entity reader, owns name, plays loan:borrower;
              relation loan, relates item, relates borrower;""");
        client.execute(NAME, TransactionType.WRITE, """
            insert
              $emma isa novel, has title "Emma", has pages 474, has tag "old", has tag "long";
              $atlas isa book, has title "Atlas", has pages 90;
              $notes isa book, has title "Notes";
              $ann isa reader, has name "Ann";
              loan (item: $emma, borrower: $ann);""");
    }
}
