package spreadsheet

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"backroom/shared/domain"
)

// misread matches what other code pages, and UTF-8, look like when read as
// Windows-1252: undefined bytes, rare signs within words, or a run of accented letters.
var misread = regexp.MustCompile(`[\x{FFFD}\x{80}-\x{9F}]|\p{Ll}[‚ƒ†‡ˆ‰ŠŽŸ]|\pL[„¤¥¦§¨©¬¯±³¹¼¾]\p{Ll}|[À-ÿ]{4}|[ÂÃ][\x{A0}-\x{BF}]|â€`)

// decodeText reads UTF-8, UTF-16, UTF-32 or Windows-1252.
func decodeText(file []byte) (string, error) {
	const resave = ` Save it as "CSV UTF-8".`

	text, charset := string(file), charsetOf(file)
	if charset != nil {
		var err error
		if text, err = charset.NewDecoder().String(text); err != nil {
			return "", domain.Invalid("The file's text cannot be decoded." + resave)
		}
	}
	if strings.ContainsRune(text, 0) {
		return "", domain.Invalid("The file is neither CSV nor xlsx.")
	}
	if at := misread.FindStringIndex(text); at != nil && charset == charmap.Windows1252 {
		return "", domain.Invalid("Line %d is in an encoding that is neither UTF-8 nor Windows-1252."+resave, 1+countBreaks(text[:at[0]]))
	}
	return strings.TrimRight(text, "\x1a"), nil // DOS ends a file with Ctrl-Z.
}

// charsetOf returns nil for UTF-8.
func charsetOf(file []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(file, []byte(prefix)) }
	wide := len(file) >= 4 && len(file)%2 == 0
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), wide && file[1] == 0 && file[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), wide && file[0] == 0 && file[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(file):
		return nil
	default:
		return charmap.Windows1252
	}
}

func countBreaks(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}
