package browser

import (
	"bufio"
	"bytes"
	"image"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/coder/websocket"
)

const upgrade = "Upgrade: websocket\r\nConnection: keep-alive, Upgrade\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n"

const handshake = "GET /TOKEN/socket HTTP/1.1\r\nHost: HOST\r\nOrigin: http://HOST\r\nSec-WebSocket-Version: 13\r\n" + upgrade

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
		"GET /TOKEN/ HTTP/1.1\r\nHost: HOST\r\n":                                 "200 OK",
		"GET /TOKEN/page.js?x HTTP/1.1\r\nhost: localhost:9\r\n":                 "text/javascript",
		"GET / HTTP/1.1\r\nHost: HOST\r\n":                                       "403",
		"GET /TOKEN0/ HTTP/1.1\r\nHost: HOST\r\n":                                "403",
		"GET /TOKEN/ HTTP/1.1\r\nHost: rebound.example:80\r\n":                   "403",
		"GET /TOKEN/ HTTP/1.1\r\n":                                               "400",
		"GET /TOKEN/../x HTTP/1.1\r\nHost: HOST\r\n":                             "404",
		"PUT /TOKEN/ HTTP/1.1\r\nHost: HOST\r\n":                                 "405",
		"hello\r\n":                                                              "400",
		socket + "Sec-WebSocket-Version: 13\r\n":                                 "403",
		socket + "Sec-WebSocket-Version: 13\r\nOrigin: null\r\n":                 "403",
		socket + "Sec-WebSocket-Version: 8\r\nOrigin: http://HOST\r\n":           "Sec-Websocket-Version: 13",
		"GET /TOKEN/ HTTP/1.1\r\nHost: HOST\r\nOrigin: http://other.example\r\n": "403",
		"GET http://HOST/TOKEN/ HTTP/1.1\r\nHost: rebound.example:80\r\n":        "403",
		"OPTIONS * HTTP/1.1\r\nHost: HOST\r\n":                                   "403",
		"GET /TOKEN/?x HTTP/1.1\r\nHost: HOST\r\n":                               "Content-Security-Policy: default-src 'none'",
		// The example of RFC 6455, section 1.3.
		socket + "Sec-WebSocket-Version: 13\r\nOrigin: http://HOST\r\n": "Sec-Websocket-Accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo=\r\n",
	} {
		if got, _ := ask(t, s, request); !strings.Contains(got, want) {
			t.Errorf("%s\nwas answered with\n%s\nwant %q", request, got, want)
		}
	}
}

func TestOnlyChangesAreSent(t *testing.T) {
	s, picture := start(t), image.NewRGBA(image.Rect(0, 0, 3, 2))
	s.Show(picture, picture.Rect)
	_, reader := ask(t, s, handshake)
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

func TestLongHeaders(t *testing.T) {
	s := start(t)
	for size, want := range map[int]string{32 << 10: "200", 2 * maxHeader: "431"} {
		got, _ := ask(t, s, "GET /TOKEN/ HTTP/1.1\r\nHost: HOST\r\nCookie: "+strings.Repeat("x", size)+"\r\n")
		if !strings.HasPrefix(got, "HTTP/1.1 "+want) {
			t.Errorf("a cookie of %d bytes was answered with %q, want %s", size, got, want)
		}
	}
}

// dial opens a WebSocket as the page does.
func dial(t *testing.T, s *Server) *websocket.Conn {
	t.Helper()
	socket, _, err := websocket.Dial(t.Context(), s.Address()+"socket", &websocket.DialOptions{
		HTTPClient: &http.Client{Transport: &http.Transport{}}, // with no proxy
		HTTPHeader: http.Header{"Origin": {"http://" + s.listener.Addr().String()}},
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = socket.CloseNow() })
	return socket
}

func TestEventsArrive(t *testing.T) {
	events := make(chan Event, 3)
	s, err := Listen(func(event Event) { events <- event })
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	socket, longest := dial(t, s), strings.Repeat("x", maxMessage-1)
	for _, message := range []string{"M\x01\x00\xfe\xff", "A", "C" + longest} {
		if err := socket.Write(t.Context(), websocket.MessageBinary, []byte(message)); err != nil {
			t.Fatal(err)
		}
	}
	if err := socket.Close(websocket.StatusGoingAway, ""); err != nil {
		t.Error(err)
	}
	for i, want := range []Event{Move{1, -2}, Paste(longest), Leave{}} {
		if got := <-events; got != want {
			t.Errorf("event %d is the wrong %T", i, got)
		}
	}
}

func TestBadMessagesEndTheSocket(t *testing.T) {
	s := start(t)
	for _, test := range []struct {
		kind    websocket.MessageType
		message string
		want    websocket.StatusCode
	}{
		{websocket.MessageText, "L", websocket.StatusUnsupportedData},
		{websocket.MessageBinary, "M", websocket.StatusInvalidFramePayloadData},
		{websocket.MessageBinary, "C" + strings.Repeat("x", maxMessage), websocket.StatusMessageTooBig},
	} {
		socket := dial(t, s)
		if err := socket.Write(t.Context(), test.kind, []byte(test.message)); err != nil {
			t.Fatal(err)
		}
		if _, _, err := socket.Read(t.Context()); websocket.CloseStatus(err) != test.want {
			t.Errorf("got %v, want %v", err, test.want)
		}
	}
}

func TestConnectionsAreLimited(t *testing.T) {
	s := start(t)
	first := dial(t, s)
	for range maxConnections - 1 {
		dial(t, s)
	}
	if got, _ := ask(t, s, handshake); got != "" {
		t.Errorf("one too many was answered with %q", got)
	}
	_ = first.CloseNow()
	for got := ""; got == ""; time.Sleep(time.Millisecond) { // until there is room again
		got, _ = ask(t, s, handshake)
	}
}

// The test hangs if the server waits for either connection.
func TestStalledPagesHoldNothingUp(t *testing.T) {
	s := start(t)
	ask(t, s, handshake)
	silent, err := net.Dial("tcp", s.listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer silent.Close()
	text := strings.Repeat("x", 1<<20)
	for range 64 {
		s.Copy(text)
		time.Sleep(time.Millisecond)
	}
	s.mutex.Lock()
	s.eachViewer(func(v *viewer) {
		if v.backlogSize > maxBacklog+2*len(text) {
			t.Errorf("%d bytes wait for the page", v.backlogSize)
		}
	})
	s.mutex.Unlock()
	if err := s.Close(); err != nil || len(s.connections) != 0 {
		t.Errorf("%d connections are left; error: %v", len(s.connections), err)
	}
}

func FuzzRequest(f *testing.F) {
	f.Add([]byte("GET /secret/socket HTTP/1.1\r\nHost: localhost:1\r\nOrigin: http://localhost:1\r\n" + upgrade + "\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := http.ReadRequest(bufio.NewReader(bytes.NewReader(data)))
		if err != nil {
			return
		}
		if _, ok := (&Server{token: "secret"}).admit(r); ok && !bytes.Contains(data, []byte("secret/")) {
			t.Error("admitted without the token")
		}
	})
}

func FuzzMessage(f *testing.F) {
	f.Add([]byte("C\xff"))
	f.Fuzz(func(t *testing.T, message []byte) {
		if text, ok := decode(message).(Paste); ok && !utf8.ValidString(string(text)) {
			t.Errorf("%q is not UTF-8", text)
		}
	})
}
