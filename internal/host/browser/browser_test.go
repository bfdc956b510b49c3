package browser

import (
	"bufio"
	"bytes"
	"crypto/sha1"
	"errors"
	"image"
	"io"
	"net"
	"strings"
	"testing"
	"time"
)

const upgrade = "Upgrade: websocket\r\nConnection: keep-alive, Upgrade\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n"

func start(t *testing.T) *Server {
	t.Helper()
	s, err := Listen(func(Event) {})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	return s
}

// ask sends a request, with TOKEN and HOST filled in, and returns the answer's header.
func ask(t *testing.T, s *Server, request string) (string, *bufio.Reader) {
	t.Helper()
	host := s.listener.Addr().String()
	conn, err := net.Dial("tcp", host)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	_ = conn.SetDeadline(time.Now().Add(20 * time.Second))
	_, _ = strings.NewReplacer("TOKEN", s.token, "HOST", host).WriteString(conn, request+"\r\n")
	reader, header := bufio.NewReader(conn), ""
	for err == nil && !strings.HasSuffix(header, "\r\n\r\n") {
		var line string
		line, err = reader.ReadString('\n')
		header += line
	}
	return header, reader
}

func TestAdmission(t *testing.T) {
	const socket = "GET /TOKEN/socket HTTP/1.1\r\nHost: HOST\r\n" + upgrade
	s := start(t)
	for request, want := range map[string]string{
		"GET /TOKEN/ HTTP/1.1\r\nHost: HOST\r\n":                       "200 OK",
		"GET /TOKEN/page.js?x HTTP/1.1\r\nhost: localhost:9\r\n":       "text/javascript",
		"GET / HTTP/1.1\r\nHost: HOST\r\n":                             "403",
		"GET /TOKEN0/ HTTP/1.1\r\nHost: HOST\r\n":                      "403",
		"GET /TOKEN/ HTTP/1.1\r\nHost: rebound.example:80\r\n":         "403",
		"GET /TOKEN/ HTTP/1.1\r\n":                                     "403",
		"GET /TOKEN/../x HTTP/1.1\r\nHost: HOST\r\n":                   "404",
		"PUT /TOKEN/ HTTP/1.1\r\nHost: HOST\r\n":                       "405",
		"hello\r\n":                                                    "400",
		socket + "Sec-WebSocket-Version: 13\r\n":                       "403",
		socket + "Sec-WebSocket-Version: 13\r\nOrigin: null\r\n":       "403",
		socket + "Sec-WebSocket-Version: 8\r\nOrigin: http://HOST\r\n": "426",
		// The example of RFC 6455, section 1.3.
		socket + "Sec-WebSocket-Version: 13\r\nOrigin: http://HOST\r\n": "Sec-WebSocket-Accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo=\r\n",
	} {
		if got, _ := ask(t, s, request); !strings.Contains(got, want) {
			t.Errorf("%s\nwas answered with\n%s\nwant %q", request, got, want)
		}
	}
}

func TestOnlyChangesAreSent(t *testing.T) {
	s, picture := start(t), image.NewRGBA(image.Rect(0, 0, 3, 2))
	s.Show(picture, picture.Rect)
	_, reader := ask(t, s, "GET /TOKEN/socket HTTP/1.1\r\nHost: HOST\r\nOrigin: http://HOST\r\nSec-WebSocket-Version: 13\r\n"+upgrade)
	expect := func(want string) {
		t.Helper()
		got := make([]byte, len(want))
		if _, err := io.ReadFull(reader, got); err != nil || string(got) != want {
			t.Fatalf("received %q, want %q; error: %v", got, want, err)
		}
	}
	expect("\x82\x15P\x03\x00\x02\x00\x00\x00\x00\x00\x03\x00\x02\x00\x00\x00\x00\x02\x00\x00\x00\x02")
	s.Show(picture, picture.Rect) // a still screen
	s.Copy("é")
	expect("\x82\x03Cé")
	s.Play(8000, []int16{1, -1})
	expect("\x82\x09S\x40\x1f\x00\x00\x01\x00\xff\xff")
	picture.Pix[picture.PixOffset(2, 1)] = 9
	s.Show(picture, image.Rect(2, 0, 3, 2))
	expect("\x82\x11P\x03\x00\x02\x00\x02\x00\x01\x00\x01\x00\x01\x00\x09\x00\x00\x00")
	_ = s.Close()
	expect("\x88\x02\x0f\xa0")
}

func TestReadMessage(t *testing.T) {
	const hello, noMask = "\x85\x37\xfa\x21\x3d\x7f\x9f\x4d\x51\x58", "\x00\x00\x00\x00" // the first is from section 5.7
	for _, test := range []struct {
		name, frames, want string
		err                error
	}{
		{"masked", "\x82" + hello, "Hello", nil},
		{"fragments around a ping", "\x02" + hello + "\x89" + hello + "\x80" + hello, "(Hello)HelloHello", nil},
		{"16-bit size", "\x82\xfe\x01\x00" + noMask + strings.Repeat("x", 256), strings.Repeat("x", 256), nil},
		{"huge", "\x82\xff\xff" + strings.Repeat("\x00", 11), "", statusTooBig},
		{"unmasked", "\x82\x05Hello", "", statusProtocol},
		{"reserved bit", "\xc2" + hello, "", statusProtocol},
		{"reserved opcode", "\x83" + hello, "", statusProtocol},
		{"stray continuation", "\x80" + hello, "", statusProtocol},
		{"message in a message", "\x02" + hello + "\x82" + hello, "", statusProtocol},
		{"fragmented ping", "\x09" + hello, "", statusProtocol},
		{"text", "\x81" + hello, "", statusUnsupported},
		{"close", "\x88\x82" + noMask + "\x03\xe9", "", closure(1001)},
		{"close with a reserved status", "\x88\x82" + noMask + "\x03\xed", "", statusProtocol},
		{"close with a bad reason", "\x88\x83" + noMask + "\x03\xe8\xff", "", statusBadData},
		{"cut short", "\x82" + hello[:7], "", io.ErrUnexpectedEOF},
	} {
		pings := ""
		got, err := readMessage(bufio.NewReader(strings.NewReader(test.frames)), func(p []byte) { pings += "(" + string(p) + ")" })
		if pings+string(got) != test.want || !errors.Is(err, test.err) {
			t.Errorf("%s: got %q and %v", test.name, pings+string(got), err)
		}
	}
}

func TestSHA1(t *testing.T) {
	for size := range 200 {
		message := bytes.Repeat([]byte{byte(size)}, size)
		if want := sha1.Sum(message); !bytes.Equal(sumSHA1(message), want[:]) {
			t.Errorf("the sum of %d bytes is wrong", size)
		}
	}
}

func FuzzConnection(f *testing.F) {
	f.Add([]byte("GET /secret/socket HTTP/1.1\r\nHost: localhost:1\r\n" + upgrade + "\r\n\x82\x85\x00\x00\x00\x00M\x01\x00\x02\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		reader := bufio.NewReader(bytes.NewReader(data))
		r, _ := readRequest(reader)
		if _, ok := (&Server{token: "secret"}).admit(r); ok && !bytes.Contains(data, []byte("secret/")) {
			t.Error("admitted without the token")
		}
		handshake(io.Discard, r)
		for {
			message, err := readMessage(reader, func([]byte) {})
			if err != nil {
				return
			}
			decode(message)
		}
	})
}
