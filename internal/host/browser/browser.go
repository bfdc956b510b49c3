// Package browser shows a picture on a web page.
package browser
