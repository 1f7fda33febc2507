package engine

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/sivchari/kumo"
)

const (
	drainTimeout = 3 * time.Second
	saveTimeout  = time.Minute
)

// RunIfChild runs the engine and exits if [Open] started this process, and
// otherwise returns at once. Call it first in main and TestMain.
func RunIfChild() {
	addr := os.Getenv(envAddr)
	if addr == "" {
		return
	}
	// A terminal signals the whole process group, and the parent needs the
	// engine while it shuts down. SIGPIPE would come once the parent is gone.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE)

	err := runChild(context.Background(), folder(os.Getenv(envDataDir)), addr)
	switch {
	case errors.Is(err, errBusy):
		os.Exit(exitBusy)
	case err != nil:
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

// heldLock keeps the owner's lock from the garbage collector. Only the exit
// releases it, because kumo may write a snapshot until then.
var heldLock io.Closer //nolint:unused // Held, never read.

func runChild(ctx context.Context, dir folder, addr string) (err error) {
	if err := CheckLoopback(addr); err != nil {
		return err
	}
	if heldLock, err = dir.lock(); err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", addr)
	if err != nil {
		return err
	}
	backend := kumo.NewServer()
	markers := newMarkers(backend.URL)
	if err := markers.remove(ctx); err != nil {
		return err
	}
	served := serve(ctx, dir, listener, backend.URL)

	ctx, cancel := context.WithTimeout(ctx, saveTimeout)
	defer cancel()
	return errors.Join(served, markers.awaitSave(ctx, dir))
}

// serve passes requests to kumo until standard input closes. kumo picks its own
// port and cannot stop taking requests but stay up to save; a proxy gives both.
func serve(ctx context.Context, dir folder, listener net.Listener, backendURL string) error {
	backend, err := url.Parse(backendURL)
	if err != nil {
		return err
	}
	server := &http.Server{Handler: NewProxy(backend, nil), ReadHeaderTimeout: 10 * time.Second}
	address := "http://" + listener.Addr().String()
	if err := dir.publishURL(address); err != nil {
		return err
	}
	ended := make(chan error, 2)
	go func() { ended <- server.Serve(listener) }()
	go func() {
		_, err := io.Copy(io.Discard, os.Stdin)
		ended <- err
	}()
	_, _ = fmt.Fprintln(os.Stdout, readyPrefix+address) // Fails only when the parent is gone.

	err = <-ended
	err = errors.Join(err, dir.withdrawURL())
	ctx, cancel := context.WithTimeout(ctx, drainTimeout)
	defer cancel()
	if server.Shutdown(ctx) != nil {
		// What is still open has had no answer, so nothing promised is lost.
		_ = server.Close()
	}
	return err
}
