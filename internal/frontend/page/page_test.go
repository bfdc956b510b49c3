package page_test

import (
	"bufio"
	"fmt"
	"net"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/chipset"
	"github.com/amigo-runtime/amigo/internal/device/clipboard"
	"github.com/amigo-runtime/amigo/internal/guesttest"
	"github.com/amigo-runtime/amigo/internal/system"
)

// pasteInPage connects as the page does, and pastes a short text.
func pasteInPage(address, text string) (net.Conn, error) {
	page, err := url.Parse(address)
	if err != nil {
		return nil, err
	}
	conn, err := net.Dial("tcp", page.Host)
	if err != nil {
		return nil, err
	}
	_ = conn.SetDeadline(time.Now().Add(20 * time.Second))
	_, err = fmt.Fprintf(conn, "GET %ssocket HTTP/1.1\r\nHost: %s\r\nOrigin: http://%[2]s\r\n"+
		"Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n"+
		"\x82%s\x00\x00\x00\x00C%s", page.Path, page.Host, []byte{0x81 + byte(len(text))}, text)
	return conn, err
}

func TestTextCrossesThePage(t *testing.T) {
	var address, pasted, received string
	guesttest.Inside(t, func(s *system.System) {
		if _, err := s.DOS.Open("CON:0/0/200/100/Shown", abi.MODE_NEWFILE); err != nil { // which has the page served
			t.Error(err)
			return
		}
		conn, err := pasteInPage(address, "café\r\nau lait")
		if err != nil {
			t.Error(err)
			return
		}
		defer conn.Close()
		for ; pasted == ""; pasted = clipboard.ReadText(s.Exec) {
			s.Exec.Sleep(chipset.FrameTime)
		}
		clipboard.WriteText(s.Exec, "th\xe9!")
		for in := bufio.NewReader(conn); err == nil && !strings.HasSuffix(received, "Cthé!"); {
			var more string
			more, err = in.ReadString('!')
			received += more
		}
	}, func(c *system.Config) { c.Display.Browser = func(served string) { address = served } })
	if pasted != "caf\xe9\nau lait" {
		t.Errorf("pasted %q", pasted)
	}
	if !strings.HasSuffix(received, "Cthé!") || strings.Contains(received, "lait") {
		t.Errorf("the page got %d bytes, and wants only what was copied among them", len(received))
	}
}
