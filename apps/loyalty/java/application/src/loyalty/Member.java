package loyalty;

/** A plain object. It lives in session data from one request to the next, although it is not Serializable. */
class Member {
    int points;

    Member(int points) {
        this.points = points;
    }
}
