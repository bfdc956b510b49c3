package line

import "golang.org/x/sys/unix"

type flags = uint64

const getTermios, setTermiosDrained = unix.TIOCGETA, unix.TIOCSETAW

func setSpeed(t *unix.Termios, baud int) { t.Ispeed, t.Ospeed = uint64(baud), uint64(baud) }
