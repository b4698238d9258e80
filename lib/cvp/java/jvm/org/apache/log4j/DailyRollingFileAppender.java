package org.apache.log4j;

import java.io.IOException;

/** See {@link Appender}. */
public class DailyRollingFileAppender extends FileAppender {
    public DailyRollingFileAppender() {}

    public DailyRollingFileAppender(Layout layout, String file, String datePattern) throws IOException {
        super(layout, file);
    }

    public void setDatePattern(String pattern) {}
}
