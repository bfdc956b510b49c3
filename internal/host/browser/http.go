package browser

import (
	"bufio"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
	"time"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.js
	pageScript string
)

const (
	// A browser sends the cookies of every other server on this host.
	maxHeaderLine, maxHeaderLines = 32 << 10, 100
	headerPatience                = 10 * time.Second
)

var errMalformed = errors.New("malformed request")

type request struct {
	method, target string
	fields         map[string]string // by lower-case name; repeats are joined with commas
}

func readRequest(r *bufio.Reader) (request, error) {
	req := request{fields: map[string]string{}}
	for number := range maxHeaderLines {
		raw, err := r.ReadSlice('\n')
		if err != nil {
			return req, err
		}
		line := strings.TrimRight(string(raw), "\r\n")
		if number == 0 {
			parts := strings.Split(line, " ")
			if len(parts) != 3 || parts[2] != "HTTP/1.1" {
				break
			}
			req.method, req.target = parts[0], parts[1]
			continue
		}
		if line == "" {
			return req, nil
		}
		name, value, ok := strings.Cut(line, ":")
		if !ok || strings.ContainsAny(name, " \t") {
			break
		}
		name, value = strings.ToLower(name), strings.Trim(value, " \t")
		if earlier, repeated := req.fields[name]; repeated {
			value = earlier + "," + value
		}
		req.fields[name] = value
	}
	return req, errMalformed
}

// lists reports whether a field's list has a token.
func (r request) lists(name, token string) bool {
	return slices.ContainsFunc(strings.Split(r.fields[name], ","), func(item string) bool {
		return strings.EqualFold(strings.TrimSpace(item), token)
	})
}

// admit returns the file that a request asks for, if it has the token and comes
// from our own page. The port is not checked, so that ssh can forward another.
func (s *Server) admit(r request) (file string, ok bool) {
	host, _, _ := net.SplitHostPort(r.fields["host"])
	path, _, _ := strings.Cut(r.target, "?")
	token, file, slash := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	if origin, given := r.fields["origin"]; (given || file == "socket") && origin != "http://"+r.fields["host"] {
		return "", false
	}
	return file, (host == "127.0.0.1" || host == "localhost") && slash && sameSecret(token, s.token)
}

// sameSecret takes as long whichever byte differs.
func sameSecret(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	var difference byte
	for i := range len(a) {
		difference |= a[i] ^ b[i]
	}
	return difference == 0
}

// serve answers the one request of a connection.
func (s *Server) serve(conn net.Conn) {
	defer s.forget(conn)
	_ = conn.SetDeadline(time.Now().Add(headerPatience))
	reader := bufio.NewReaderSize(conn, maxHeaderLine)
	r, err := readRequest(reader)
	switch file, admitted := s.admit(r); {
	case err != nil:
		respond(conn, "400 Bad Request", "text/plain", "", "This is not an HTTP/1.1 request that amigo can read.\n")
	case !admitted:
		respond(conn, "403 Forbidden", "text/plain", "", "Open the whole address that amigo printed.\n")
	case r.method != "GET":
		respond(conn, "405 Method Not Allowed", "text/plain", "Allow: GET\r\n", "")
	case file == "":
		respond(conn, "200 OK", "text/html", "", pageHTML)
	case file == "page.js":
		respond(conn, "200 OK", "text/javascript", "", pageScript)
	case file != "socket":
		respond(conn, "404 Not Found", "text/plain", "", "")
	default:
		if handshake(conn, r) {
			s.view(conn, reader)
		}
	}
}

func respond(w io.Writer, status, kind, fields, body string) {
	const policy = "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; img-src data:; " +
		"connect-src 'self' ws://127.0.0.1:* ws://localhost:*; frame-ancestors 'none'"
	_, _ = fmt.Fprintf(w, "HTTP/1.1 %s\r\nContent-Type: %s; charset=utf-8\r\nContent-Length: %d\r\nConnection: close\r\n"+
		"Cache-Control: no-store\r\nReferrer-Policy: no-referrer\r\nX-Content-Type-Options: nosniff\r\n"+
		"Content-Security-Policy: %s\r\n%s\r\n%s", status, kind, len(body), policy, fields, body)
}
