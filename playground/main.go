// Playground builds a page that runs bitlex in the browser, and serves it on loopback.
// With -o it writes the page's files for a static host instead. See playground/README.md.
//
// It must run in its own folder, as it does under "go -C playground run .".
package main

import (
	"errors"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"strconv"
)

func main() {
	folder := flag.String("o", "", "write the files to this `folder`, and serve nothing")
	port := flag.Int("port", 0, "the port on 127.0.0.1 (default any free one)")
	flag.Parse()
	if err := run(*folder, *port); err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

func run(folder string, port int) error {
	if flag.NArg() > 0 {
		return errors.New("there are only flags: see -help")
	}
	files, err := build()
	if err != nil {
		return err
	}
	if folder != "" {
		return files.write(folder)
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return err
	}
	fmt.Printf("The playground is at http://%v/\n", listener.Addr())
	return http.Serve(listener, files)
}
