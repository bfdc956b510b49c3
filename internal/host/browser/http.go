package browser

import (
	"context"
	"crypto/subtle"
	_ "embed"
	"io"
	"log"
	"net"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/coder/websocket"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.js
	pageScript string
)

const (
	// A browser sends the cookies of every other server on this host.
	maxHeader = 64 << 10
	// patience is how long a request may take to come, and its answer to go.
	patience = 10 * time.Second

	policy = "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; img-src data:; " +
		"connect-src 'self' ws://127.0.0.1:* ws://localhost:*; frame-ancestors 'none'"
)

// connectionKey finds a request's [net.Conn] in its context.
type connectionKey struct{}

// listen answers one request on each connection, until the listener is closed.
func (s *Server) listen() {
	server := http.Server{
		Handler:                      http.HandlerFunc(s.serve),
		DisableGeneralOptionsHandler: true,
		MaxHeaderBytes:               maxHeader,
		ReadTimeout:                  patience,
		WriteTimeout:                 patience,
		ErrorLog:                     log.New(io.Discard, "", 0), // standard error is the program's
		ConnContext: func(ctx context.Context, conn net.Conn) context.Context {
			return context.WithValue(ctx, connectionKey{}, conn)
		},
		ConnState: func(conn net.Conn, state http.ConnState) {
			switch state {
			case http.StateNew:
				s.remember(conn)
			case http.StateClosed:
				s.forget(conn)
			}
		},
	}
	server.SetKeepAlivesEnabled(false)
	_ = server.Serve(s.listener) // it always ends in an error
}

// admit returns the file that a request asks for, if it has the token and comes
// from our own page. The port is not checked, so that ssh can forward another.
func (s *Server) admit(r *http.Request) (file string, ok bool) {
	host, _, _ := net.SplitHostPort(r.Host)
	path, _, _ := strings.Cut(r.RequestURI, "?")
	token, file, slash := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	origins := r.Header.Values("Origin")
	if (len(origins) > 0 || file == "socket") && strings.Join(origins, ",") != "http://"+r.Host {
		return "", false
	}
	local := host == "127.0.0.1" || host == "localhost"
	return file, local && slash && subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) == 1
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Cache-Control", "no-store")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Content-Security-Policy", policy)
	switch file, admitted := s.admit(r); {
	case !admitted:
		respond(w, http.StatusForbidden, "text/plain", "Open the whole address that amigo printed.\n")
	case r.Method != http.MethodGet:
		header.Set("Allow", http.MethodGet)
		respond(w, http.StatusMethodNotAllowed, "text/plain", "")
	case file == "":
		respond(w, http.StatusOK, "text/html", pageHTML)
	case file == "page.js":
		respond(w, http.StatusOK, "text/javascript", pageScript)
	case file == "socket":
		s.upgrade(w, r)
	default:
		respond(w, http.StatusNotFound, "text/plain", "")
	}
}

func respond(w http.ResponseWriter, status int, kind, body string) {
	w.Header().Set("Content-Type", kind+"; charset=utf-8")
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = io.WriteString(w, body) // the page may have gone
}

// upgrade makes a WebSocket of a request's connection, and serves that.
func (s *Server) upgrade(w http.ResponseWriter, r *http.Request) {
	socket, err := websocket.Accept(w, r, nil)
	if err != nil {
		return // Accept has answered
	}
	conn := r.Context().Value(connectionKey{}).(net.Conn)
	defer s.forget(conn)    // net/http no longer follows it
	defer socket.CloseNow() //nolint:errcheck // as a rule it is closed already
	s.view(conn, socket)
}
