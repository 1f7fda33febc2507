// Package spreadsheet reads products from CSV and xlsx files as people save
// them, and writes CSV that is safe to open. It never guesses: what could mean
// two things is an error that says how to settle it.
package spreadsheet

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"backroom/shared/domain"
)

// row is a line of a file that is not blank.
type row struct {
	line  int
	cells []cell
}

// cell is a value as text. Only a workbook can say that one is a number.
type cell struct {
	text  string
	exact bool   // text is a number in the form 1234.5, whatever the file's language
	shown string // how the workbook displays it
	date  bool   // the number stands for a date or a time
}

func (r row) blank() bool {
	return !slices.ContainsFunc(r.cells, func(c cell) bool { return c.text != "" })
}

// table is a header and the rows below it.
type table struct {
	header
	rows           []row
	commaSeparated bool
}

// ReadProducts reads a CSV or xlsx file of at most maxRows products; 0 is no
// limit. It returns an error for a fault of the whole file, and lists those of single rows.
func ReadProducts(file []byte, maxRows int) (domain.ProductSheet, error) {
	read := readCSV
	switch {
	case bytes.HasPrefix(file, []byte("PK\x03\x04")):
		read = readWorkbook
	case bytes.HasPrefix(file, []byte("\xd0\xcf\x11\xe0")):
		return domain.ProductSheet{}, domain.Invalid("The file is an old .xls workbook, or has a password. Save it as .xlsx or CSV, without one.")
	}
	t, err := read(file, maxRows)
	if err != nil {
		return domain.ProductSheet{}, err
	}
	return t.products(), nil
}

// add takes the rows of a file in order: titles, then the header, then products.
func (t *table) add(r row, maxRows int) error {
	switch {
	case r.blank():
	case t.columns == nil:
		var err error
		t.header, err = readHeader(r)
		return err
	case t.repeatedBy(r):
	case maxRows > 0 && len(t.rows) == maxRows:
		return domain.Invalid("The file has more than %d rows. Split it, or use `backroom import`, which takes any size.", maxRows)
	default:
		t.rows = append(t.rows, r)
	}
	return nil
}

func (t *table) products() domain.ProductSheet {
	numbers := newNumberReader()
	for _, r := range t.rows {
		numbers.learn(t.cell(r, columnPrice))
		numbers.learn(t.cell(r, columnStock))
	}
	var sheet domain.ProductSheet
	for _, r := range t.rows {
		if product, mistakes := t.product(r, numbers); len(mistakes) > 0 {
			sheet.Errors = append(sheet.Errors, mistakes...)
		} else {
			sheet.Rows = append(sheet.Rows, product)
		}
	}
	return sheet
}

func (t *table) product(r row, numbers *numberReader) (domain.ImportRow, []domain.RowError) {
	product := domain.ImportRow{Line: r.line}
	if t.overflows(r) {
		return product, []domain.RowError{{Line: r.line, Message: fmt.Sprintf(
			"the row has %d cells and the header %d; put quotes around a value that contains the separator", len(r.cells), t.width)}}
	}
	var mistakes []domain.RowError
	for _, column := range ProductColumns {
		if _, present := t.columns[column]; !present {
			continue
		}
		if err := setField(&product, column, t.cell(r, column), numbers); err != nil {
			mistakes = append(mistakes, domain.RowError{Line: r.line, Column: column, Message: column + " " + err.Error()})
		}
	}
	return product, mistakes
}

var splitPrice = regexp.MustCompile(`^\D*\d+,\d{1,3}\D*$`)

// overflows reports cells beyond the header's. Blank ones are only stray
// separators, unless the price looks cut in two at its comma.
func (t *table) overflows(r row) bool {
	if len(r.cells) <= t.width {
		return false
	}
	at, priced := t.columns[columnPrice]
	return !(row{cells: r.cells[t.width:]}).blank() ||
		t.commaSeparated && priced && splitPrice.MatchString(r.cells[at].text+","+r.cells[at+1].text)
}

var (
	formulaErrors = []string{"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
	scientific    = regexp.MustCompile(`^\d([.,]\d+)?E\+\d\d$`)
	digitsOnly    = regexp.MustCompile(`^\d+$`)
)

// setField returns an error that completes a sentence starting with the column's name.
func setField(product *domain.ImportRow, column string, c cell, numbers *numberReader) (err error) {
	text, fields := unguard(c.text), &product.Fields
	switch {
	case slices.Contains(formulaErrors, c.text):
		return fmt.Errorf("is the spreadsheet error %s", c.text)
	case c.date:
		return fmt.Errorf("was turned into the date %q by the spreadsheet; change the column's format and type it again", c.shown)
	case column == columnDescription:
		fields.Description = &text
	case text == "" && slices.Contains([]string{columnID, columnSKU, columnImageURL}, column):
	case text == "":
		return errRequired
	case column == columnID:
		if product.ID, err = numbers.whole(c); err == nil && product.ID < 1 {
			err = fmt.Errorf("%q must be a product's id, or empty", text)
		}
	case column == columnSKU:
		text, err = readSKU(c)
		fields.SKU = &text
	case column == columnName:
		fields.Name = &text
	case column == columnCategory:
		fields.Category = &text
	case column == columnImageURL:
		fields.ImageURL = &text
	case column == columnStock:
		fields.Stock = new(int64)
		*fields.Stock, err = numbers.whole(c)
	default:
		fields.Price = new(domain.Money)
		*fields.Price, err = numbers.money(c)
	}
	return err
}

// readSKU watches for what spreadsheets do to codes that look like numbers.
func readSKU(c cell) (string, error) {
	switch {
	case scientific.MatchString(c.text), c.exact && strings.ContainsAny(c.shown, "/:-"):
		return "", fmt.Errorf("%q was turned into a number by the spreadsheet; format the column as text and type it again", cmp.Or(c.shown, c.text))
	case c.exact && digitsOnly.MatchString(c.shown):
		return c.shown, nil // With the leading zeros of its format.
	}
	return unguard(c.text), nil
}
