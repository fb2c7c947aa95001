package cli

import (
	"io"
	"os"
)

// watch makes reads from r end on Ctrl-C. If r can keep the program waiting,
// as a pipe or a terminal can, the answers so far are sent before each read.
func (c *Call) watch(r io.Reader) io.Reader {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return fileReader{c, file}
		}
	}
	return &pipeReader{call: c, source: r, buffer: make([]byte, 1<<16)}
}

type fileReader struct {
	call *Call
	file *os.File
}

func (r fileReader) Read(p []byte) (int, error) {
	if err := r.call.Context.Err(); err != nil {
		return 0, err
	}
	return r.file.Read(p)
}

type pipeReader struct {
	call   *Call
	source io.Reader
	buffer []byte // an abandoned read may still write here, but not to the caller's memory
	unread []byte
	err    error
}

func (r *pipeReader) Read(p []byte) (int, error) {
	if len(r.unread) == 0 && r.err == nil {
		r.unread, r.err = r.wait()
	}
	if len(r.unread) == 0 {
		return 0, r.err
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

func (r *pipeReader) wait() ([]byte, error) {
	answer := r.call.beforeWait
	if answer == nil {
		answer = r.call.Stdout.Flush
	}
	if err := answer(); err != nil {
		return nil, err
	}
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = r.source.Read(r.buffer)
		done <- err
	}()
	select {
	case err := <-done:
		return r.buffer[:n], err
	case <-r.call.Context.Done():
		return nil, r.call.Context.Err()
	}
}
