package example;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Asks one question in each language. */
public final class Library {
    private Library() {}

    public static void main(String[] arguments) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:tufa:h2:mem:library");
                Statement statement = connection.createStatement()) {
            statement.execute("define attribute title, value string; entity book, owns title;");
            statement.execute("insert $b isa book, has title 'Emma';");
            print("TypeQL", statement.executeQuery("match $b isa book, has title $title; select $title;"));
            print("SQL", statement.executeQuery("SELECT COUNT(*) FROM book"));
        }
    }

    private static void print(String language, ResultSet rows) throws SQLException {
        while (rows.next()) {
            System.out.println(language + ": " + rows.getString(1));
        }
    }
}
