package spreadsheet

import (
	"regexp"
	"slices"
	"strings"

	"backroom/shared/domain"
)

// The columns, as the API names them.
const (
	columnID          = "id"
	columnSKU         = "sku"
	columnName        = "name"
	columnDescription = "description"
	columnPrice       = "price"
	columnStock       = "stock"
	columnCategory    = "category"
	columnImageURL    = "imageUrl"
)

// ProductColumns are those that an import reads and an export writes, in order.
var ProductColumns = []string{columnID, columnSKU, columnName, columnDescription, columnPrice, columnStock, columnCategory, columnImageURL}

// synonyms name a column only in a file that does not use its own name.
var synonyms = map[string]string{
	"productname": columnName, "title": columnName, "unitprice": columnPrice,
	"quantity": columnStock, "qty": columnStock, "image": columnImageURL,
}

// header says which cell of a row holds each column.
type header struct {
	columns map[string]int
	width   int
}

// decoration is what a heading may have besides its name: "Image URL", "Price (€)", "name*".
var decoration = regexp.MustCompile(`\(.*\)|\[.*\]|[^\pL\pN]`)

func plain(heading string) string { return decoration.ReplaceAllString(domain.Fold(heading), "") }

func columnNamed(name string) string {
	if i := slices.IndexFunc(ProductColumns, func(column string) bool { return strings.EqualFold(column, name) }); i >= 0 {
		return ProductColumns[i]
	}
	return ""
}

func errNoHeader() error {
	return domain.Invalid("The file has no header row. It needs one that names columns such as name, price, stock and category.")
}

// readHeader returns the zero header for a row that is not one, such as a title.
func readHeader(r row) (header, error) {
	columns, others := map[string]int{}, map[int]string{}
	for i, c := range r.cells {
		column := columnNamed(plain(c.text))
		if _, twice := columns[column]; twice {
			return header{}, domain.Invalid("Line %d names the column %s twice.", r.line, column)
		}
		if column != "" {
			columns[column] = i
		} else {
			others[i] = plain(c.text)
		}
	}
	for i := range r.cells {
		if _, has := columns[synonyms[others[i]]]; !has && synonyms[others[i]] != "" {
			columns[synonyms[others[i]]] = i
			delete(others, i)
		}
	}
	if len(columns) < 2 {
		return header{}, nil
	}
	// Other columns are ignored, but one that may be a missing column must not be lost in silence.
	for i := range r.cells {
		for _, column := range ProductColumns {
			if _, has := columns[column]; !has && resembles(others[i], strings.ToLower(column)) {
				return header{}, domain.Invalid("Line %d has a column %.40q, but none called %s. Rename or remove it.", r.line, r.cells[i].text, column)
			}
		}
	}
	return header{columns, len(r.cells)}, nil
}

// resembles reports whether a heading contains a column's name, or is that name with one slip.
func resembles(heading, name string) bool {
	if len(name) <= len(columnSKU) {
		return heading == "product"+name
	}
	without := func(text string) []string {
		shorter := []string{text}
		for i := range len(text) {
			shorter = append(shorter, text[:i]+text[i+1:])
		}
		return shorter
	}
	near := len(heading) <= len(name)+1 && strings.HasPrefix(heading, name[:1]) &&
		slices.ContainsFunc(without(heading), func(text string) bool { return slices.Contains(without(name), text) })
	return near || strings.Contains(heading, name) && name != columnName
}

func (h header) cell(r row, column string) cell {
	if at, present := h.columns[column]; present && at < len(r.cells) {
		return r.cells[at]
	}
	return cell{}
}

// repeatedBy reports whether a row is the header again, as in files that were joined.
func (h header) repeatedBy(r row) bool {
	for column := range h.columns {
		if name := plain(h.cell(r, column).text); columnNamed(name) != column && synonyms[name] != column {
			return false
		}
	}
	return true
}
