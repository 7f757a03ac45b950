# Requests come on descriptor 3 and replies go to 4, so that printing cannot disturb them.
# R cannot open a descriptor, so `cat` relays them.
requests <- pipe("exec cat <&3", "rb")
replies <- pipe("exec cat >&4", "wb")

# A request is an R expression, and the vector `d` of its numbers.
receive <- function() {
  sizes <- readBin(requests, "integer", 2)
  if (length(sizes) < 2) return(NULL)
  code <- rawToChar(readBin(requests, "raw", sizes[1]))
  Encoding(code) <- "UTF-8"
  d <- readBin(requests, "double", sizes[2])
  eval(parse(text = code, keep.source = FALSE, encoding = "UTF-8")[[1]], list(d = d))
}

rows <- function(d, start, lengths) {
  starts <- start + cumsum(lengths) - lengths
  lapply(seq_along(lengths), function(i) d[starts[i] + seq_len(lengths[i])])
}

send <- function(fields, doubles = NULL) {
  flush(stdout())
  if (!is.null(doubles)) fields$doubles <- length(doubles)
  writeBin(charToRaw(paste0(json(fields, TRUE), "\n")), replies)
  if (!is.null(doubles)) writeBin(as.double(doubles), replies)
  flush(replies)
}

json_strings <- function(x) {
  x <- iconv(enc2utf8(x), "UTF-8", "UTF-8", sub = "?")
  paste0('"', gsub("[\001-\037]", " ", gsub('(["\\\\])', "\\\\\\1", x)), '"')
}

json_scalars <- function(x) {
  if (is.character(x)) return(ifelse(is.na(x), "null", json_strings(x)))
  if (is.logical(x)) return(ifelse(is.na(x), '{"$number":"NaN"}', ifelse(x, "true", "false")))
  text <- sprintf("%.17g", as.double(x))
  odd <- !is.finite(x)
  text[odd] <- sprintf('{"$number":"%s"}', sub("Inf", "Infinity", text[odd]))
  text
}

# `named` says whether names matter. They are noise unless the contract expects a record.
json <- function(x, named, depth = 0) {
  inner <- function(item) json(item, named, depth + 1)
  wrap <- function(items) paste0("[", paste(items, collapse = ","), "]")
  if (is.null(x)) return("null")
  if (is.factor(x)) x <- utils::type.convert(as.character(x), as.is = TRUE)
  # Eigenvectors come as complex numbers even when they are real.
  if (is.complex(x) && isTRUE(all(abs(Im(x)) <= 1e-12 * pmax(1, abs(Re(x)))))) x <- Re(x)
  if (depth > 8 || !(is.list(x) || is.numeric(x) || is.logical(x) || is.character(x))) {
    return(sprintf('{"$other":"a %s"}', class(x)[1]))
  }
  if (is.data.frame(x) && !named) x <- as.matrix(x)
  if (is.matrix(x)) return(wrap(vapply(seq_len(nrow(x)), function(i) inner(I(x[i, ])), "")))
  items <- if (is.list(x)) vapply(x, inner, "") else json_scalars(x)
  if (named && is_record(x)) {
    return(paste0("{", paste0(json_strings(names(x)), ":", items, collapse = ","), "}"))
  }
  if (!is.list(x) && length(x) == 1 && !inherits(x, "AsIs")) items else wrap(items)
}

is_record <- function(x) {
  !is.null(names(x)) && all(nzchar(names(x))) && !anyDuplicated(names(x))
}

# Numbers, vectors of them and records of them go as doubles.
send_results <- function(results, named) {
  flat <- unlist(results, use.names = FALSE)
  sizes <- lengths(results)
  first <- results[[1]]
  if (is.numeric(flat) || is.logical(flat)) {
    plain <- length(flat) == sum(sizes) && !any(vapply(results, is.object, NA))
    if (plain && all(sizes == 1) && !named) return(send(list(), flat))
    if (plain && named && is_record(first)) {
      alike <- function(x) identical(names(x), names(first)) && all(lengths(x) == 1)
      if (all(vapply(results, alike, NA))) return(send(list(fields = I(names(first))), flat))
    }
    simple <- function(x) is.atomic(x) && !is.matrix(x) && !(named && is_record(x))
    if (plain && all(vapply(results, simple, NA))) return(send(list(lengths = I(sizes)), flat))
  }
  text <- paste(vapply(results, json, "", named), collapse = ",")
  writeBin(charToRaw(paste0('{"results":[', text, "]}\n")), replies)
  flush(replies)
}
