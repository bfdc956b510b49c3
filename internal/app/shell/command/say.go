package command

import (
	"strconv"
	"strings"

	"github.com/amigo-runtime/amigo/internal/abi"
	"github.com/amigo-runtime/amigo/internal/device/narrator"
	"github.com/amigo-runtime/amigo/internal/dos"
	"github.com/amigo-runtime/amigo/internal/exec"
	"github.com/amigo-runtime/amigo/internal/host/speech/english"
	"github.com/amigo-runtime/amigo/internal/mem"
)

// sayRequest is all that Say needs in the guest's memory.
type sayRequest struct {
	abi.NarratorRB
	StereoPairs [4]byte
	Phonemes    [4096]byte
}

// say speaks its arguments, or else a file or its input. Options come first.
func (c *call) say() result {
	port := c.exec.CreateMsgPort()
	if port == 0 {
		return c.fail(dos.ErrNoFreeStore)
	}
	defer c.exec.DeleteMsgPort(port)
	io := c.exec.CreateIORequest(port, mem.SizeOf[sayRequest]())
	if io == 0 {
		return c.fail(dos.ErrNoFreeStore)
	}
	defer c.exec.DeleteIORequest(io)
	if c.exec.OpenDevice(narrator.Name, 0, io, 0) != 0 {
		return c.complain(fails, "Can't open %s", narrator.Name)
	}
	defer c.exec.CloseDevice(io)
	r := mem.Ref[sayRequest](io).In(c.mem)
	r.StereoPairs = [...]byte{3, 5, 10, 12}
	r.ChMasks.Set(mem.RefOf(c.mem, &r.StereoPairs).Addr())
	r.NmMasks.Set(uint16(len(r.StereoPairs)))

	words := c.args.List[0].Strings
	for ; len(words) > 0 && len(words[0]) > 1 && words[0][0] == '-'; words = words[1:] {
		if words[0] == "-x" && len(words) == 2 {
			text, err := c.readAll(words[1], 1<<20)
			if err != nil {
				return c.failWith(fails, err, "Can't read %s", words[1])
			}
			return c.speak(io, string(text))
		}
		if !setVoice(&r.NarratorRB, words[0]) {
			return c.complain(fails, "Bad option %s: use -m, -f, -n, -r, -s%d to -s%d, -p%d to -p%d, or -x FILE",
				words[0], abi.MINRATE, abi.MAXRATE, abi.MINPITCH, abi.MAXPITCH)
		}
	}
	if len(words) > 0 {
		return c.speak(io, strings.Join(words, " "))
	}
	for {
		line, more := c.readLine(c.dos.Input())
		if outcome := c.speak(io, line); outcome.code != 0 || !more {
			return outcome
		}
	}
}

// setVoice carries out an option, and reports whether it is a good one.
func setVoice(r *abi.NarratorRB, option string) bool {
	n, _ := strconv.Atoi(option[2:]) // 0 is out of range
	switch {
	case option == "-m":
		r.Sex.Set(abi.MALE)
	case option == "-f":
		r.Sex.Set(abi.FEMALE)
	case option == "-n":
		r.Mode.Set(abi.NATURALF0)
	case option == "-r":
		r.Mode.Set(abi.ROBOTICF0)
	case option[1] == 's' && n >= abi.MINRATE && n <= abi.MAXRATE:
		r.Rate.Set(uint16(n))
	case option[1] == 'p' && n >= abi.MINPITCH && n <= abi.MAXPITCH:
		r.Pitch.Set(uint16(n))
	default:
		return false
	}
	return true
}

// speak says a text a sentence at a time, or as much of one as fits the request.
func (c *call) speak(io exec.IORef, text string) result {
	r := mem.Ref[sayRequest](io).In(c.mem)
	for rest := []byte(text); len(rest) > 0; {
		sentence := ""
		for len(rest) > 0 && !strings.ContainsAny(sentence, ".?") {
			phonemes, length := english.Next(rest)
			if len(sentence)+len(phonemes) > len(r.Phonemes) {
				break
			}
			sentence, rest = sentence+phonemes, rest[length:]
		}
		data := mem.RefOf(c.mem, &r.Phonemes).Addr()
		c.mem.Write(data, []byte(sentence))
		r.Message.Command.Set(abi.CMD_WRITE)
		r.Message.Data.Set(data)
		r.Message.Length.Set(uint32(len(sentence)))
		c.exec.SendIO(io)
		replied := uint32(1) << (r.Message.Message.ReplyPort.In(c.mem).SigBit & 31)
		for c.exec.CheckIO(io) == 0 {
			if c.exec.Wait(replied|abi.SIGBREAKF_CTRL_C)&abi.SIGBREAKF_CTRL_C != 0 {
				c.exec.AbortIO(io)
				c.exec.WaitIO(io)
				return c.failAt(warns, dos.ErrBreak)
			}
		}
		if failure := c.exec.WaitIO(io); failure != 0 {
			return c.complain(errs, "%s failed with error %d", narrator.Name, failure)
		}
	}
	return result{}
}
