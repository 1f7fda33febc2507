package console

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html/template"
	"strings"
	"time"

	"backroom/shared/domain"
)

// formats are the functions that templates call.
var formats = template.FuncMap{
	"asset":  assetURL,
	"number": groupDigits,
	"date":   func(at time.Time) string { return at.Format("2 Jan 2006") },
	"time":   func(at time.Time) string { return at.Format("2 Jan 2006, 15:04") },
	"word":   capitalise,
	"value":  plainValue,
	"device": describeDevice,
	"name":   displayName,
	"thumb":  func(p *domain.Product) string { return pictureURL(p, p.ThumbnailURL()) },
	"photo":  func(p *domain.Product) string { return pictureURL(p, p.ImageURL) },
}

// groupDigits writes a count or an amount with thousands marks.
func groupDigits(number any) string {
	text := fmt.Sprint(number)
	whole, _, _ := strings.Cut(text, ".")
	for at := len(whole) - 3; at > 0 && whole[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

func capitalise(word any) string {
	text := strings.ToLower(fmt.Sprint(word))
	return strings.ToUpper(text[:min(len(text), 1)]) + text[min(len(text), 1):]
}

// plainValue shows one side of an audited change.
func plainValue(raw json.RawMessage) string {
	var text *string
	switch err := json.Unmarshal(raw, &text); {
	case err != nil:
		return string(raw)
	case text == nil:
		return ""
	default:
		return *text
	}
}

// pictureURL names the upload, which lets the browser keep it. A picture on another site must be https to be shown.
func pictureURL(product *domain.Product, own string) string {
	switch {
	case product.Photo.ID != "":
		return own + "?v=" + product.Photo.ID
	case strings.HasPrefix(product.ImageURL, "https://"):
		return product.ImageURL
	default:
		return ""
	}
}

// describeDevice shortens a browser's User-Agent, and leaves any other as it is.
func describeDevice(agent string) string {
	first := func(marks ...string) string {
		for _, mark := range marks {
			if token, name, _ := strings.Cut(mark, "="); strings.Contains(agent, token) {
				return cmp.Or(name, token)
			}
		}
		return ""
	}
	browser := first("Edg/=Edge", "Firefox", "Chrome", "Safari")
	system := first("Android", "iPhone", "iPad", "Windows", "Macintosh=macOS", "Linux")
	if browser == "" || system == "" {
		return cmp.Or(agent, "Unknown device")
	}
	return browser + " on " + system
}

func displayName(account *domain.Account) string { return cmp.Or(account.FullName(), account.Login()) }
