package line

import "golang.org/x/sys/unix"

type flags = uint32

const getTermios, setTermiosDrained = unix.TCGETS2, unix.TCSETSW2

func setSpeed(t *unix.Termios, baud int) {
	t.Cflag = t.Cflag&^(unix.CBAUD|unix.CIBAUD) | unix.BOTHER
	t.Ispeed, t.Ospeed = uint32(baud), uint32(baud)
}
