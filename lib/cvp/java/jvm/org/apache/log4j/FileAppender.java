package org.apache.log4j;

import java.io.IOException;

/** See {@link Appender}. */
public class FileAppender extends WriterAppender {
    private String file;

    public FileAppender() {}

    public FileAppender(Layout layout, String file) throws IOException {
        this.file = file;
    }

    public FileAppender(Layout layout, String file, boolean append) throws IOException {
        this(layout, file);
    }

    public String getFile() {
        return file;
    }

    public void setFile(String file) {
        this.file = file;
    }

    public void setAppend(boolean append) {}

    public void setBufferedIO(boolean buffered) {}

    public void setBufferSize(int size) {}
}
