package offhook.runtime;

import java.io.IOException;
import java.net.ConnectException;
import java.net.DatagramSocket;
import java.net.ProtocolFamily;
import java.net.Socket;
import java.nio.channels.AsynchronousChannelGroup;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.Pipe;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.channels.spi.AbstractSelector;
import java.nio.channels.spi.AsynchronousChannelProvider;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;

/**
 * Takes the network away from this JVM for good, for builds, replays and offline calls. A local JVM is spoken to
 * through its standard streams, so it needs no socket of its own.
 */
public final class Offline {
    private static boolean sealed;

    private Offline() {}

    @SuppressWarnings("deprecation")
    static synchronized void seal() throws IOException {
        if (sealed) return;
        sealed = true;
        System.setProperty(SelectorProvider.class.getName(), NoChannels.class.getName());
        System.setProperty(AsynchronousChannelProvider.class.getName(), NoAsynchronousChannels.class.getName());
        Socket.setSocketImplFactory(() -> refuse());
        DatagramSocket.setDatagramSocketImplFactory(() -> refuse());
    }

    public static synchronized boolean isSealed() {
        return sealed;
    }

    /** Throws what code expects of a backend that is down, although a socket factory declares no exception. */
    @SuppressWarnings("unchecked")
    public static <Result, Thrown extends Exception> Result refuse() throws Thrown {
        if (Invocation.current() != null) Invocation.current().refusedConnection = true;
        throw (Thrown) new ConnectException("Offhook is running this Java offline, so it makes no connections");
    }

    public static final class NoChannels extends SelectorProvider {
        public NoChannels() {}

        @Override
        public DatagramChannel openDatagramChannel() {
            return refuse();
        }

        @Override
        public DatagramChannel openDatagramChannel(ProtocolFamily family) {
            return refuse();
        }

        @Override
        public Pipe openPipe() {
            return refuse();
        }

        @Override
        public AbstractSelector openSelector() {
            return refuse();
        }

        @Override
        public ServerSocketChannel openServerSocketChannel() {
            return refuse();
        }

        @Override
        public SocketChannel openSocketChannel() {
            return refuse();
        }
    }

    public static final class NoAsynchronousChannels extends AsynchronousChannelProvider {
        public NoAsynchronousChannels() {}

        @Override
        public AsynchronousChannelGroup openAsynchronousChannelGroup(int threads, ThreadFactory factory) {
            return refuse();
        }

        @Override
        public AsynchronousChannelGroup openAsynchronousChannelGroup(ExecutorService executor, int size) {
            return refuse();
        }

        @Override
        public AsynchronousServerSocketChannel openAsynchronousServerSocketChannel(AsynchronousChannelGroup group) {
            return refuse();
        }

        @Override
        public AsynchronousSocketChannel openAsynchronousSocketChannel(AsynchronousChannelGroup group) {
            return refuse();
        }
    }
}
